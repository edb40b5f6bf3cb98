package waybill.delivery.store;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values of a row, made from the server's own text. The driver's objects pass through the machine's calendar and
 * through doubles, which moves some times and loses offsets and digits.
 */
final class PostgresValues implements Sql.Values {
    private static final Pattern OFFSET_IN_HOURS = Pattern.compile("(:[\\d.]+[+-]\\d\\d)(?!:)");
    private static final Pattern NO_DIGIT = Pattern.compile("\\D");

    /** A value such as a time or an array. It is no {@code String}, so that callers can tell it from a text column's. */
    private record Literal(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    @FunctionalInterface
    private interface Reader {
        @Nullable
        Object read(int column) throws SQLException;
    }

    private final ResultSet rows;
    private final Reader[] readers;

    PostgresValues(Sql sql, ResultSet rows) throws SQLException, IOException {
        this.rows = rows;
        readers = new Reader[rows.getMetaData().getColumnCount()];
        for (int i = 0; i < readers.length; i++) {
            readers[i] = readerOf(sql, i + 1);
        }
    }

    @Override
    public @Nullable Object[] ofCurrentRow() throws SQLException {
        @Nullable Object[] values = new Object[readers.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = readers[i].read(i + 1);
        }
        return values;
    }

    private Reader readerOf(Sql sql, int column) throws SQLException, IOException {
        return switch (rows.getMetaData().getColumnTypeName(column)) {
            case "numeric", "float4", "float8" -> fromText(PostgresValues::number);
            case "money" -> {
                int places = (int) sql.number("select scale(cast(cast(0 as money) as numeric))");
                yield fromText(text -> money(text, places));
            }
            // As java.sql.Timestamp writes it, which is what the readers of these files expect.
            case "timestamp" -> fromText(text -> new Literal(text.length() == 19 ? text + ".0" : text));
            case "timestamptz", "timetz" ->
                fromText(text -> new Literal(OFFSET_IN_HOURS.matcher(text).replaceFirst("$1:00")));
            default ->
                switch (rows.getMetaData().getColumnType(column)) {
                    case Types.SMALLINT,
                            Types.INTEGER,
                            Types.BIGINT,
                            Types.BIT,
                            Types.BOOLEAN,
                            Types.BINARY,
                            Types.CHAR,
                            Types.VARCHAR -> rows::getObject;
                    default -> fromText(Literal::new);
                };
        };
    }

    private Reader fromText(Function<String, Object> convert) {
        return column -> {
            String text = rows.getString(column);
            return text == null ? null : convert.apply(text);
        };
    }

    private static Object number(String text) {
        return text.equals("NaN") || text.endsWith("Infinity") ? Double.valueOf(text) : new BigDecimal(text);
    }

    /** The server's locale chooses the symbol, the separators and the sign, and always writes every decimal. */
    private static BigDecimal money(String text, int places) {
        BigDecimal size = new BigDecimal(NO_DIGIT.matcher(text).replaceAll("")).movePointLeft(places);
        return text.contains("-") || text.contains("(") ? size.negate() : size;
    }
}
