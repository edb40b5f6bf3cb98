package waybill.delivery.store;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;
import waybill.delivery.internal.Decimals;
import waybill.delivery.internal.Internal;

/** Statements on one connection. Values are always bound, never written into the text. */
public final class Sql {

    @FunctionalInterface
    public interface Mapper<T> {
        T map(ResultSet row) throws SQLException, IOException;
    }

    /** Returns whether to go on to the next row. */
    @FunctionalInterface
    public interface Visitor {
        boolean visit(ResultSet row) throws SQLException, IOException;
    }

    private final Connection connection;

    private final Engine engine;

    private final TableWriter tables;

    private final boolean isTarget;

    Sql(Connection connection, Engine engine) {
        this(connection, engine, false);
    }

    /** @param isTarget whether it is a further database, and not the bus's own */
    Sql(Connection connection, Engine engine, boolean isTarget) {
        this.isTarget = isTarget;
        this.engine = engine;
        this.connection = connection;
        this.tables = new TableWriter(this);
    }

    /** A query whose rows are read at the caller's pace. */
    public record Cursor(Statement statement, ResultSet rows) implements AutoCloseable {
        @Override
        public void close() throws SQLException {
            statement.close();
        }
    }

    public Cursor open(String query, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(query);
        try {
            engine.setUpCursor(statement);
            bind(statement, 0, engine.storable(values));
            return new Cursor(statement, statement.executeQuery());
        } catch (SQLException e) {
            statement.close();
            throw e;
        }
    }

    @FunctionalInterface
    public interface Values {
        @Nullable
        Object[] ofCurrentRow() throws SQLException;
    }

    /** Reads the cursor's rows without loss. A value is a number, bytes, or an object whose {@code toString()} is its text. */
    public Values valuesOf(Cursor cursor) throws SQLException, IOException {
        return engine.valuesOf(this, cursor);
    }

    /** Copies a SQLite database to a new file, as the transaction in hand sees it. */
    @Internal
    public void copyTo(Path file) throws SQLException {
        int status = connection.unwrap(SQLiteConnection.class).getDatabase().backup("main", file.toString(), null);
        if (status != SQLiteErrorCode.SQLITE_OK.code) {
            throw new SQLiteException("It could not be copied to " + file, SQLiteErrorCode.getErrorCode(status));
        }
    }

    public void execute(String statement) throws SQLException {
        try (Statement plain = connection.createStatement()) {
            plain.execute(statement);
        }
    }

    public int update(String statement, @Nullable Object... values) throws SQLException {
        try (PreparedStatement prepared = connection.prepareStatement(statement)) {
            bind(prepared, 0, engine.storable(values));
            return prepared.executeUpdate();
        }
    }

    public <T> List<T> list(String query, Mapper<T> mapper, @Nullable Object... values)
            throws SQLException, IOException {
        List<T> rows = new ArrayList<>();
        scan(query, row -> rows.add(mapper.map(row)), values);
        return rows;
    }

    public <T> Optional<T> first(String query, Mapper<T> mapper, @Nullable Object... values)
            throws SQLException, IOException {
        return list(query, mapper, values).stream().findFirst();
    }

    public long number(String query, @Nullable Object... values) throws SQLException, IOException {
        return first(query, row -> row.getLong(1), values).orElse(0L);
    }

    public void scan(String query, Visitor visitor, @Nullable Object... values) throws SQLException, IOException {
        try (PreparedStatement prepared = connection.prepareStatement(query)) {
            bind(prepared, 0, engine.storable(values));
            try (ResultSet rows = prepared.executeQuery()) {
                boolean wanted = true;
                while (wanted && rows.next()) {
                    wanted = visitor.visit(rows);
                }
            }
        }
    }

    /**
     * Adds rows to a table of the record, many to a statement. If it fails, the transaction must be rolled back.
     *
     * @param target {@code t (a, b)}
     */
    public void insert(String target, List<@Nullable Object[]> rows) throws SQLException {
        if (!rows.isEmpty()) {
            engine.addToRecord(this, target, rows);
        }
    }

    /**
     * Adds a route's rows to a table. No value is altered: one that its column cannot hold exactly is refused.
     *
     * @param table as a mapping names it; see {@link #table}
     * @param key if not empty, a row replaces the one that has the same values in these columns
     */
    public void load(String table, List<String> columns, List<String> key, List<@Nullable Object[]> rows)
            throws SQLException {
        tables.load(table, columns, key, rows);
    }

    /** Fails now if a deferred constraint would fail the commit, when it is too late to park one message. */
    public void checkDeferred() throws SQLException {
        engine.checkDeferred(this);
    }

    /**
     * Adds rows the fastest way, and leaves it to the database to judge their values.
     *
     * @param target {@code t (a, b)}
     */
    public void load(String target, String tail, List<@Nullable Object[]> rows) throws SQLException {
        engine.load(this, target, tail, rows);
    }

    /** The tail of an insert by which a row replaces the one with the same key. Empty without a key. */
    public String onConflict(List<String> key, List<String> columns) {
        if (key.isEmpty()) {
            return "";
        }
        List<String> others =
                columns.stream().filter(column -> !key.contains(column)).toList();
        return engine.onConflict(key, others);
    }

    /** A condition that the column has the text of one parameter in it. */
    public String contains(String column) {
        return engine.positionFunction() + "(" + column + ", ?) > 0";
    }

    /** Empty if there is no such table. */
    public List<String> columnsOf(String table) throws SQLException, IOException {
        return columnsOf(resolve(table));
    }

    /**
     * A table as it stands in a statement. {@code sales.orders} is the table {@code orders} in the schema
     * {@code sales}, unless a table has that whole name.
     */
    public String table(String name) throws SQLException {
        return resolve(name).quoted();
    }

    /** Columns by which the table's rows have a lasting order: its primary key, or else all that can be compared. */
    @Internal
    public List<String> orderOf(String table) throws SQLException {
        TableName name = resolve(table);
        Map<Integer, String> order = new TreeMap<>();
        try (ResultSet key = connection
                .getMetaData()
                .getPrimaryKeys(
                        connection.getCatalog(),
                        name.schema() == null ? connection.getSchema() : name.schema(),
                        name.table())) {
            while (key.next()) {
                order.put(key.getInt("KEY_SEQ"), key.getString("COLUMN_NAME"));
            }
        }
        if (order.isEmpty()) {
            try (Cursor none = open("select * from " + name.quoted() + " where 1 = 0")) {
                ResultSetMetaData columns = none.rows().getMetaData();
                for (int i = 1; i <= columns.getColumnCount(); i++) {
                    if (columns.getColumnType(i) != Types.OTHER && columns.getColumnType(i) != Types.SQLXML) {
                        order.put(i, columns.getColumnLabel(i));
                    }
                }
            }
        }
        return List.copyOf(order.values());
    }

    /** Whether policies may keep this session from seeing or deleting rows of the table, even those that it wrote. */
    public boolean hasRowSecurity(String table) throws SQLException, IOException {
        return engine.hasRowSecurity(this, resolve(table));
    }

    /** Whether rows can be added to the table and deleted again with no other effect, such as a trigger's. */
    @Internal
    public boolean deleteUndoesInsert(String table) throws SQLException, IOException {
        return engine.deleteUndoesInsert(this, resolve(table));
    }

    TableName resolve(String name) throws SQLException {
        TableName whole = new TableName(null, name);
        int dot = name.indexOf('.');
        return dot < 1 || dot == name.length() - 1 || !columnsOf(whole).isEmpty()
                ? whole
                : new TableName(name.substring(0, dot), name.substring(dot + 1));
    }

    Connection connection() {
        return connection;
    }

    TableWriter tables() {
        return tables;
    }

    boolean isTarget() {
        return isTarget;
    }

    Engine engine() {
        return engine;
    }

    private List<String> columnsOf(TableName name) throws SQLException {
        List<String> columns = new ArrayList<>();
        try (Cursor cursor = open(engine.columnsQuery(), name.schema(), name.table())) {
            while (cursor.rows().next()) {
                columns.add(cursor.rows().getString(1));
            }
        }
        return columns;
    }

    /** SQLite holds an amount as a double. */
    public static BigDecimal decimalOf(double stored) {
        return Decimals.ofStored(stored);
    }

    /** Dates and decimals go to a database as text: a text column keeps every digit, and any other converts it. */
    public static @Nullable Object bindable(@Nullable Object value) {
        if (value instanceof BigDecimal number) {
            // With these scales toString is plain too, and faster.
            return number.scale() >= 0 && number.scale() <= 6 ? number.toString() : number.toPlainString();
        }
        return value instanceof LocalDate date ? DateTexts.of(date) : value;
    }

    /** {@code (?,?,?)} */
    public static String marks(int count) {
        return "(" + String.join(",", Collections.nCopies(count, "?")) + ")";
    }

    /** A list of ids for {@code in}. Numbers are safe to write out, and there may be more than can be bound. */
    public static String ids(Collection<Long> ids) {
        return ids.stream().map(String::valueOf).collect(joining(",", "(", ")"));
    }

    /** A table or column name as an identifier, whatever it holds. */
    public static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** {@code "a", "b"} */
    public static String quoted(List<String> names) {
        return names.stream().map(Sql::quote).collect(joining(", "));
    }

    static void bind(PreparedStatement statement, int offset, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            int index = offset + i + 1;
            if (value instanceof String text) {
                statement.setString(index, text);
            } else if (value instanceof Long whole) {
                statement.setLong(index, whole);
            } else {
                statement.setObject(index, bindable(value));
            }
        }
    }
}
