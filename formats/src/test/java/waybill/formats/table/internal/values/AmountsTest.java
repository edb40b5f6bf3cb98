package waybill.formats.table.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        $1,234.56      | 1234.56    |
        1.234,56 €     |            | 1234.56
        1'234.56       | 1234.56    |
        1 234,56       |            | 1234.56
        12,34,567.80   | 1234567.80 |
        (50.00)        | -50.00     |
        ($ 50.00)      | -50.00     |
        50.00-         | -50.00     |
        - $21.59       | -21.59     |
        $-5            | -5         | -5
        −5             | -5         | -5
        + £1,100.00    | 1100.00    |
        50.00 DR       | -50.00     |
        50.00CR        | 50.00      |
        EUR 7,5        |            | 7.5
        R$ 7,50        |            | 7.50
        Fr.50          | 50         | 50
        $ -            | 0          | 0
        ,01            |            | 0.01
        -,01           |            | -0.01
        －１，２３４．５ | -1234.5   |
        ▲５００円       | -500       | -500
        48.75 Cr.      | 48.75      |
        .5             | 0.5        |
        1.234          | 1.234      | 1234
        1,234          | 1234       | 1.234
        0,123          |            | 0.123
        1234,567       |            | 1234.567
        1.234.567      |            | 1234567
        9999999999999999999.5 | 9999999999999999999.5 |
        """)
    void readsEachSpellingUnderTheMarksThatItSuits(String cell, BigDecimal withPoint, BigDecimal withComma) {
        assertThat(Amounts.read(cell, DecimalMark.POINT)).isEqualTo(withPoint);
        assertThat(Amounts.read(cell, DecimalMark.COMMA)).isEqualTo(withComma);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "abc",
                "-",
                "$",
                "1,23.45",
                "1,2345.6",
                "1.2.3",
                "--5",
                "(-5)",
                "(5",
                "5)",
                "5.",
                "50,-",
                "1e5",
                "1.2E+11",
                "5%",
                "5k",
                "50¢",
                "12 34",
                "1-2",
                "ABC 5",
                "$$5"
            })
    void refusesWhatIsNoAmount(String cell) {
        assertThat(Amounts.isAmount(cell)).isFalse();
    }
}
