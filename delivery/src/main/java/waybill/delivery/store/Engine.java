package waybill.delivery.store;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** What differs between databases. In those that can hold the record, one transaction writes at a time. */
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

    /** The names of the columns of a table. Its parameters are the schema, which may be null, and the table. */
    String columnsQuery();

    /** The function that finds text in text, and gives 0 if it is not there. */
    String positionFunction();

    /** Called before the query of a cursor runs. */
    default void setUpCursor(PreparedStatement query) throws SQLException {}

    /** See {@link Sql#valuesOf}. */
    default Sql.Values valuesOf(Sql sql, Sql.Cursor cursor) throws SQLException, IOException {
        int width = cursor.rows().getMetaData().getColumnCount();
        return () -> {
            @Nullable Object[] values = new Object[width];
            for (int i = 0; i < width; i++) {
                values[i] = cursor.rows().getObject(i + 1);
            }
            return values;
        };
    }

    /** Whether columns convert what they are given to their type, and so may round or cut it. */
    default boolean convertsValues() {
        return true;
    }

    /** The columns of a query that finds no rows. */
    default ResultSetMetaData describe(PreparedStatement query) throws SQLException {
        return query.executeQuery().getMetaData();
    }

    /** How many decimals a floating-point column keeps, given the scale that the driver reports. */
    default int placesOfFloat(int scale) {
        return ColumnCheck.ANY;
    }

    /** The most digits that a four-byte floating-point column gives back. */
    default int digitsOfReal() {
        return 9;
    }

    /** Why the table cannot take rows exactly once, where the database itself would not object. */
    default Optional<String> unfitness(Sql sql, TableName table, List<String> key) throws SQLException, IOException {
        return Optional.empty();
    }

    /** Whether policies decide which of the table's rows this session may write, see and delete. */
    default boolean hasRowSecurity(Sql sql, TableName table) throws SQLException, IOException {
        return false;
    }

    /** Fails if a deferred constraint would fail the commit. The constraints stay deferred. */
    default void checkDeferred(Sql sql) throws SQLException {}
}
