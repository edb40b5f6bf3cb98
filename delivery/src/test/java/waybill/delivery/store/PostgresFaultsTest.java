package waybill.delivery.store;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

class PostgresFaultsTest {
    @ParameterizedTest
    @CsvSource({
        "AB123, exec_stmt_raise, true",
        "40001, exec_stmt_raise, false",
        "55P03, exec_stmt_raise, false",
        "42501, ExecWithCheckOptions, true",
        "42501, aclcheck_error, false",
        "38000, PLy_elog_impl, true",
        "54000, index_form_tuple, true",
        "54000, GetNewTransactionId, false",
        "25006, PreventCommandIfReadOnly, false",
        "53100, mdextend, false",
        "57P01, ProcessInterrupts, false",
        "58030, mdread, false",
        "40P01, DeadLockReport, false",
        "XX001, ReadBuffer_common, false",
        "42P05, StorePreparedStatement, false",
        "3F000, LookupExplicitNamespace, true"
    })
    void theStateAndTheRoutineTellARefusalFromAnOutage(String state, String routine, boolean refusal) {
        ServerErrorMessage sent = new ServerErrorMessage("SERROR\0C" + state + "\0Mwords\0R" + routine + "\0");

        assertThat(SqlFaults.isRefusal(new PSQLException(sent))).isEqualTo(refusal);
    }
}
