package waybill.routes.internal.values;

import static java.util.Map.entry;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Single values that are stored as the name of their class and a text. */
public final class Scalars {
    /** The names are a stored format. */
    private static final Map<String, Function<String, Object>> PARSERS = Map.ofEntries(
            entry("[B", Base64.getDecoder()::decode),
            entry("java.lang.Boolean", Boolean::valueOf),
            entry("java.lang.Byte", Byte::valueOf),
            entry("java.lang.Short", Short::valueOf),
            entry("java.lang.Integer", Integer::valueOf),
            entry("java.lang.Long", Long::valueOf),
            entry("java.lang.Float", Float::valueOf),
            entry("java.lang.Double", Double::valueOf),
            entry("java.math.BigInteger", BigInteger::new),
            entry("java.math.BigDecimal", BigDecimal::new),
            entry("java.util.UUID", UUID::fromString),
            entry("java.util.Date", text -> Date.from(Instant.parse(text))),
            entry("java.sql.Timestamp", text -> Timestamp.from(Instant.parse(text))),
            entry("java.sql.Date", java.sql.Date::valueOf),
            entry("java.sql.Time", Time::valueOf),
            entry("java.time.Duration", Duration::parse),
            entry("java.time.Instant", Instant::parse),
            entry("java.time.LocalDate", LocalDate::parse),
            entry("java.time.LocalTime", LocalTime::parse),
            entry("java.time.LocalDateTime", LocalDateTime::parse),
            entry("java.time.OffsetDateTime", OffsetDateTime::parse),
            entry("java.time.ZonedDateTime", ZonedDateTime::parse));

    private Scalars() {}

    /** Empty for a value that could not be made again. */
    @SuppressWarnings("JavaUtilDate") // Camel's components give these.
    public static Optional<String> textOf(Object value) {
        if (!PARSERS.containsKey(value.getClass().getName())) {
            return Optional.empty();
        }
        if (value instanceof byte[] bytes) {
            return Optional.of(Base64.getEncoder().encodeToString(bytes));
        }
        return Optional.of(
                value instanceof Date date && !(date instanceof java.sql.Date || date instanceof Time)
                        ? date.toInstant().toString()
                        : value.toString());
    }

    /** Empty if that is none of these classes. */
    public static Optional<Object> parse(String className, String text) {
        return Optional.ofNullable(PARSERS.get(className)).map(parser -> parser.apply(text));
    }
}
