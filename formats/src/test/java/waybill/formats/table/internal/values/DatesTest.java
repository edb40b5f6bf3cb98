package waybill.formats.table.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        02/22/09                      | 2009-02-22 |
        22.02.2009                    |            | 2009-02-22
        1/2/2024                      | 2024-01-02 | 2024-02-01
        1. 2. 2024                    | 2024-01-02 | 2024-02-01
        12-31-69                      | 2069-12-31 |
        12-31-70                      | 1970-12-31 |
        2/29/2024 1:05 PM             | 2024-02-29 |
        2024/1/2                      | 2024-01-02 | 2024-01-02
        20240102                      | 2024-01-02 | 2024-01-02
        2024-01-02T23:00:04.123-05:00 | 2024-01-02 | 2024-01-02
        12-Dec-19                     | 2019-12-12 | 2019-12-12
        03DEC2019                     | 2019-12-03 | 2019-12-03
        Sept. 3rd, 2019               | 2019-09-03 | 2019-09-03
        Tuesday, March 5, 2019        | 2019-03-05 | 2019-03-05
        5. März 2019                  | 2019-03-05 | 2019-03-05
        2026年3月14日 | 2026-03-14 | 2026-03-14
        ２０２６／０３／１４ | 2026-03-14 | 2026-03-14
        2026년 3월 14일 09:30 | 2026-03-14 | 2026-03-14
        2026. 03. 14. | 2026-03-14 | 2026-03-14
        2026. március 14. | 2026-03-14 | 2026-03-14
        14 marca 2026 r. | 2026-03-14 | 2026-03-14
        14. března 2026 | 2026-03-14 | 2026-03-14
        14 марта 2026 | 2026-03-14 | 2026-03-14
        14 de marzo de 2026 | 2026-03-14 | 2026-03-14
        14. maaliskuuta 2026 | 2026-03-14 | 2026-03-14
        1er août 2019                 | 2019-08-01 | 2019-08-01
        """)
    void readsEachSpellingInTheOrdersThatItSuits(String cell, LocalDate monthFirst, LocalDate dayFirst) {
        assertThat(Dates.read(cell, DateOrder.MONTH_FIRST, 1970)).isEqualTo(monthFirst);
        assertThat(Dates.read(cell, DateOrder.DAY_FIRST, 1970)).isEqualTo(dayFirst);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "abc",
                "02/30/09",
                "31/02/09",
                "2/29/2023",
                "13/13/09",
                "00/00/00",
                "02/22",
                "02/22/",
                "02/22/200",
                "02/22-09",
                "39866",
                "2026年3月",
                "14 listopada 2026",
                "10122024",
                "Feb 2009",
                "02/22/09 x",
                "02/22/09 25:00",
                "02/22/09 10",
                "2009-02-222"
            })
    void refusesWhatIsNoDate(String cell) {
        assertThat(Dates.isDate(cell)).isFalse();
    }
}
