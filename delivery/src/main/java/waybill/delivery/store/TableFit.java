package waybill.delivery.store;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the values that a server's table would round or cut without an error, even in strict mode. */
public final class TableFit {
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern FRACTION = Pattern.compile(":\\d\\d\\.(\\d*[1-9])");
    private static final int ANY = Integer.MAX_VALUE;

    /**
     * @param digits how many a number may have
     * @param places how many of them, or of a time's, may follow the point
     */
    private record Column(String name, int type, int digits, int places) {}

    private final List<Column> columns = new ArrayList<>();

    /** In a transaction this also keeps the table from being altered until its end. */
    public TableFit(TargetSession session, String table, List<String> names) throws SQLException {
        // SQLite keeps a value as it is given, whatever its column declares.
        if (session.engine() instanceof SqliteEngine) {
            return;
        }
        try (Sql.Cursor none =
                session.sql().open("select " + Sql.quoted(names) + " from " + Sql.quote(table) + " where 1 = 0")) {
            for (int i = 0; i < names.size(); i++) {
                columns.add(column(names.get(i), none.rows().getMetaData(), i + 1, session.engine()));
            }
        }
    }

    /** Why the table cannot take any row exactly once. */
    public static Optional<String> unfitness(TargetSession session, String table, List<String> key)
            throws SQLException, IOException {
        return session.engine() instanceof MariaDbEngine
                ? MariaDbEngine.unfitness(session.sql(), table, key)
                : Optional.empty();
    }

    /** Names the first value that would not be stored as it is. */
    public Optional<String> misfit(List<@Nullable Object[]> rows) {
        for (Object[] row : rows) {
            for (int i = 0; i < columns.size(); i++) {
                Object value = row[i];
                if (value != null && !fits(value, columns.get(i))) {
                    return Optional.of("the column " + columns.get(i).name() + " cannot hold "
                            + (value instanceof BigDecimal number ? number.toPlainString() : value) + " exactly.");
                }
            }
        }
        return Optional.empty();
    }

    private static Column column(String name, ResultSetMetaData about, int index, Engine engine) throws SQLException {
        int type = about.getColumnType(index);
        int scale = about.getScale(index);
        if (about.getColumnTypeName(index).equals("money")) {
            return new Column(name, Types.DECIMAL, ANY, 2);
        }
        // MariaDB has double(10,2), and reports 31 places for a plain one.
        int floatPlaces = engine instanceof MariaDbEngine && scale < 31 ? scale : ANY;
        return switch (type) {
            case Types.DECIMAL, Types.NUMERIC ->
                new Column(name, Types.DECIMAL, ANY, about.getPrecision(index) == 0 ? ANY : scale);
            case Types.BOOLEAN, Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
                new Column(name, Types.DECIMAL, ANY, 0);
            case Types.REAL, Types.FLOAT -> new Column(name, Types.DECIMAL, 6, floatPlaces);
            case Types.DOUBLE -> new Column(name, Types.DECIMAL, 15, floatPlaces);
            case Types.DATE ->
                new Column(name, about.getColumnTypeName(index).equals("YEAR") ? Types.DECIMAL : type, ANY, 0);
            default -> new Column(name, type, ANY, scale);
        };
    }

    private static boolean fits(Object value, Column column) {
        return switch (column.type()) {
            case Types.DECIMAL -> fitsAsNumber(value, column);
            case Types.DATE ->
                value instanceof LocalDate || DAY.matcher(value.toString()).matches();
            case Types.TIME, Types.TIMESTAMP -> {
                Matcher fraction = FRACTION.matcher(value.toString());
                yield !fraction.find() || fraction.group(1).length() <= column.places();
            }
            default -> true;
        };
    }

    private static boolean fitsAsNumber(Object value, Column column) {
        try {
            BigDecimal number =
                    (value instanceof BigDecimal given ? given : new BigDecimal(value.toString())).stripTrailingZeros();
            return number.scale() <= column.places() && number.precision() <= column.digits();
        } catch (NumberFormatException forTheServerToJudge) {
            return true;
        }
    }
}
