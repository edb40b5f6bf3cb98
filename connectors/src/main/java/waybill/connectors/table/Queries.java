package waybill.connectors.table;

import java.sql.SQLException;
import waybill.delivery.store.Database;
import waybill.delivery.store.SqlFaults;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Runs a user's SQL, whose mistakes park the message while an outage of the database makes it wait. */
final class Queries {
    private Queries() {}

    static <T> T read(Database database, String what, Database.Work<T> work) {
        return database.snapshot(sql -> {
            try {
                return work.run(sql);
            } catch (SQLException e) {
                if (SqlFaults.isRefusal(e)) {
                    throw new BadInputException(
                            CauseKind.ROUTE_FAULT,
                            what + " failed: " + SqlFaults.words(e) + " Correct it, then retry.");
                }
                throw e;
            }
        });
    }
}
