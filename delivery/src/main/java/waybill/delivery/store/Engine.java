package waybill.delivery.store;

import java.util.List;
import java.util.Map;
import javax.sql.DataSource;

/** What differs between the databases that can hold the record. In both, one transaction writes at a time. */
interface Engine {
    /** How long a writer waits for a lock before that counts as an outage. */
    int LOCK_TIMEOUT_MILLIS = 3_000;

    DataSource source();

    /** What the placeholders of a migration stand for. */
    Map<String, String> types();

    /** Run on a new connection for writing. */
    List<String> writerSetup();

    /** Run at the start of each transaction that writes. */
    List<String> writeStart();

    /** Starts a transaction in which every query sees the database as it was at the first. */
    String snapshotStart();

    /** The names of the columns of the table that is its parameter. */
    String columnsQuery();

    /** The function that finds text in text, and gives 0 if it is not there. */
    String positionFunction();
}
