package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MariaDbFaultsTest {
    @ParameterizedTest
    @CsvSource({
        "own signal, 45000, 1205, true", "no partition, HY000, 1526, true", "cut value, 01000, 1265, true",
        "lock, HY000, 1205, false", "full disk, HY000, 1021, false", "read-only server, HY000, 1290, false",
        "unknown to the bus, HY000, 4999, false", "deadlock, 40001, 1213, false", "killed, 70100, 1927, false",
        "missing right, 42000, 1142, false", "cluster not ready, 08S01, 1047, false", "lost socket, 08000, -1, false",
        "proxy without a server, HY000, 9001, false"
    })
    void theStateAndTheNumberTellARefusalFromAnOutage(String words, String state, int number, boolean refusal) {
        assertThat(SqlFaults.isRefusal(new SQLException(words, state, number))).isEqualTo(refusal);
    }
}
