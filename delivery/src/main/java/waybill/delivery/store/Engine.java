package waybill.delivery.store;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.WriteLock;

/** What differs between databases. In those that can hold the record, writers take turns. */
interface Engine {
    /** How long a writer waits for a lock before that counts as an outage. */
    int LOCK_TIMEOUT_MILLIS = 3_000;

    DataSource source();

    /** False for a database that is a file, which this process opens itself. */
    default boolean isServer() {
        return true;
    }

    /** What the placeholders of a migration stand for. */
    Map<String, String> types();

    /** Run on a new connection for writing. */
    List<String> writerSetup();

    /** Run at the start of each transaction that writes. */
    default List<String> writeStart(WriteLock lock) {
        return List.of();
    }

    /** Starts a transaction in which every query sees the database as it was at the first. */
    String snapshotStart();

    /** The names of the columns of a table. Its parameters are the schema, which may be null, and the table. */
    String columnsQuery();

    /** The function that finds text in text, and gives 0 if it is not there. */
    default String positionFunction() {
        return "instr";
    }

    /** A query that takes the lock of {@link Database#claim}. Empty where the home's own lock is enough. */
    default Optional<String> claimQuery(boolean asNode) {
        return Optional.empty();
    }

    /** A statement after which the server ends a session that is silent for so long. */
    default Optional<String> idleTimeout(int seconds) {
        return Optional.empty();
    }

    /** Whether the driver reads a whole result into memory unless a transaction is open. */
    default boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Values for the record, which must take any name or reason. A route's rows are never altered so. */
    default @Nullable Object[] storable(@Nullable Object[] values) {
        return values;
    }

    /** See {@link Sql#insert}. */
    default void addToRecord(Sql sql, String target, List<@Nullable Object[]> rows) throws SQLException {
        sql.tables().insert("insert into " + target, "", rows);
    }

    /** An insert that skips a row whose key is there. {@code row} is {@code t (a, b) values (?,?)}. */
    default String insertIfAbsent(String row, List<String> key) {
        return "insert into " + row + onConflict(key, List.of());
    }

    /** The tail of an insert by which a row overwrites the other columns of the one with the same key. */
    default String onConflict(List<String> key, List<String> others) {
        String updates = others.stream()
                .map(Sql::quote)
                .map(name -> name + " = excluded." + name)
                .collect(joining(", "));
        return " on conflict (" + Sql.quoted(key) + ") do " + (others.isEmpty() ? "nothing" : "update set " + updates);
    }

    /** Adds rows the fastest way. */
    default void load(Sql sql, String target, String tail, List<@Nullable Object[]> rows) throws SQLException {
        sql.tables().insert("insert into " + target, tail, rows);
    }

    /** Runs an insert that takes so many rows, until all are in. */
    default void insert(PreparedStatement statement, List<@Nullable Object[]> rows, int block) throws SQLException {
        for (int start = 0; start < rows.size(); start += block) {
            for (int i = 0; i < block; i++) {
                Sql.bind(statement, i * rows.get(0).length, rows.get(start + i));
            }
            statement.executeUpdate();
        }
    }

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

    /** See {@link Sql#deleteUndoesInsert}. */
    default boolean deleteUndoesInsert(Sql sql, TableName table) throws SQLException, IOException {
        return false;
    }

    /** Fails if a deferred constraint would fail the commit. The constraints stay deferred. */
    default void checkDeferred(Sql sql) throws SQLException {}

    /** Where {@link #checkDeferred} is off for its cost: this engine with it on, if it would have foreseen this failure. */
    default Optional<Engine> checkingFor(SQLException commitFailure) {
        return Optional.empty();
    }
}
