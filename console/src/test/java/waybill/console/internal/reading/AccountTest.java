package waybill.console.internal.reading;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountTest {
    /** A period is its first and last day of January, and its opening and closing balance. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 5 0 10; 6 9 10 20                         |                | 20
            1 5 0 10; 8 9 10 20                         | quiet 5 8      | 20
            8 9 15 20; 1 5 0 10                         | missing 5 8    | 20
            1 5 0 10; 6 9 15 20                         | missing 5 6    | 20
            1 5 0 10; 5 9 7 20                          | overlap 5 5    | 20
            1 5 0 10; 3 9 7 20                          |                | 20
            1 5 0 10; 8 9 - -                           | unknown 5 8    | 10
            1 20 0 30; 2 3 1 2; 8 9 5 6; 21 22 30 40    |                | 40
            5 5 20 30; 5 5 10 20; 1 4 0 10              |                | 30
            5 5 20 30; 5 5 10 20; 9 9 35 36             | missing 5 9    | 36
            """)
    void findsTheGapsAndTheLatestBalance(String periods, String gaps, String latest) {
        Account account = Account.of("A", "EUR", periodsOf(periods));

        assertThat(account.gaps().stream()
                        .map(gap -> gap.kind() + " " + gap.after().getDayOfMonth() + " "
                                + gap.before().getDayOfMonth())
                        .collect(joining("; ")))
                .isEqualTo(Objects.toString(gaps, ""));
        assertThat(account.latest().closing()).isEqualByComparingTo(latest);
    }

    @Test
    void periodsThatNameNoAccountAreNotCompared() {
        Account account = Account.of(null, "EUR", periodsOf("1 5 0 10; 8 9 15 20"));

        assertThat(account.gaps()).isEmpty();
        assertThat(account.latest()).isNull();
    }

    private static List<Account.Period> periodsOf(String text) {
        List<Account.Period> periods = new ArrayList<>();
        for (String period : text.split("; ", -1)) {
            String[] words = period.split(" ", -1);
            periods.add(new Account.Period(
                    periods.size() + 1,
                    LocalDate.of(2026, 1, Integer.parseInt(words[0])),
                    LocalDate.of(2026, 1, Integer.parseInt(words[1])),
                    words[2].equals("-") ? null : new BigDecimal(words[2]),
                    words[3].equals("-") ? null : new BigDecimal(words[3])));
        }
        return periods;
    }
}
