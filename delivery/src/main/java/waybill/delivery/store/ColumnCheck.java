package waybill.delivery.store;

import java.math.BigDecimal;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.ZoneId;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Judges the values for one column of a server's table. What the server would refuse by itself may pass. */
@FunctionalInterface
interface ColumnCheck {
    int ANY = Integer.MAX_VALUE;

    /** Null if the value would be stored as it is. Otherwise advice, which is empty where the cause is plain. */
    @Nullable
    String objection(Object value);

    /**
     * Null for a column that alters no value.
     *
     * @param isTarget whether the database is someone else's, whose settings say how it reads a date that is not ISO
     */
    static @Nullable ColumnCheck of(ResultSetMetaData about, int index, Engine engine, boolean isTarget)
            throws SQLException {
        int scale = about.getScale(index);
        String typeName = about.getColumnTypeName(index);
        if (typeName.equals("money")) {
            return number(2, any -> true);
        }
        return switch (about.getColumnType(index)) {
            case Types.DECIMAL, Types.NUMERIC -> about.getPrecision(index) == 0 ? null : number(scale, any -> true);
            // The bus's own database is PostgreSQL, which refuses a fraction by itself.
            case Types.BOOLEAN, Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT ->
                isTarget ? number(0, any -> true) : null;
            case Types.REAL, Types.FLOAT ->
                number(
                        engine.placesOfFloat(scale),
                        number -> number.precision() <= 6
                                || (number.precision() <= engine.digitsOfReal()
                                        && readsAs(Float.toString(number.floatValue()), number)));
            case Types.DOUBLE ->
                number(
                        engine.placesOfFloat(scale),
                        number -> number.precision() <= 15 || readsAs(Double.toString(number.doubleValue()), number));
            case Types.DATE ->
                typeName.equals("YEAR")
                        ? number(0, any -> true)
                        : value -> TimeText.asDate(value.toString(), !isTarget);
            case Types.TIME -> value -> TimeText.asTime(value.toString(), scale, typeName.equals("timetz"));
            case Types.TIMESTAMP ->
                // PostgreSQL's driver gives the session the zone of the Java process.
                typeName.equals("timestamptz")
                        ? value -> TimeText.asInstant(value.toString(), scale, ZoneId.systemDefault())
                        : value -> TimeText.asTimestamp(value.toString(), scale);
            default -> null;
        };
    }

    /** @param places how many digits may follow the point */
    private static ColumnCheck number(int places, Predicate<BigDecimal> digitsFit) {
        return value -> {
            try {
                BigDecimal number =
                        value instanceof Long whole ? BigDecimal.valueOf(whole) : new BigDecimal(value.toString());
                if (number.scale() <= places && digitsFit.test(number)) {
                    return null;
                }
                BigDecimal shortest = number.stripTrailingZeros();
                return shortest.scale() <= places && digitsFit.test(shortest) ? null : "";
            } catch (NumberFormatException forTheServerToJudge) {
                return null;
            }
        };
    }

    private static boolean readsAs(String stored, BigDecimal number) {
        return new BigDecimal(stored).compareTo(number) == 0;
    }
}
