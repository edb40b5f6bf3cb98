package waybill.connectors.schedule;

import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.joining;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import waybill.formats.ConfigException;

/**
 * The instants that a cron expression means in one zone. When the clocks change, a time that is skipped comes straight
 * after the gap, and one that is repeated comes once. An expression for every hour just keeps its pace.
 */
final class Timetable {
    /** A field whose values go round, so that a range such as FRI-MON can pass its end. */
    private record Cycle(int first, int last, int length, List<String> names) {
        private static final Pattern RANGE = Pattern.compile("(\\w+)-(\\w+)(?:/([1-9]\\d?))?");

        /** cron-utils refuses some ranges that pass the end, and reads others as their first value alone. */
        String spellOut(String part) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                return part;
            }
            int from = valueOf(range.group(1));
            int to = valueOf(range.group(2));
            if (from <= to || from > last || to < first) {
                return part;
            }
            int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
            return IntStream.iterate(from, value -> value <= to + length, value -> value + step)
                    .mapToObj(value -> Integer.toString(first + (value - first) % length))
                    .collect(joining(","));
        }

        /** Negative if it is no value. */
        private int valueOf(String text) {
            int named = names.indexOf(text.toUpperCase(Locale.ROOT));
            return named >= 0 ? named + 1 : text.matches("\\d{1,2}") ? Integer.parseInt(text) : -1;
        }
    }

    private static final Cycle MONTHS = new Cycle(
            1, 12, 12, List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"));
    /** Sunday is both 0 and 7. */
    private static final Cycle WEEKDAYS = new Cycle(0, 7, 7, List.of("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"));

    private static final Cycle DAYS = new Cycle(1, 31, 31, List.of());
    private static final LocalDateTime ANY_MIDNIGHT = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final ExecutionTime times;
    private final ZoneId zone;
    private final boolean everyHour;

    /** @throws ConfigException if it is no cron expression, or one that never comes true */
    Timetable(String cron, ZoneId zone) {
        this.zone = zone;
        times = parse(cron);
        LocalDateTime firstDay = next(ANY_MIDNIGHT)
                .orElseThrow(() -> new ConfigException("the cron expression \"" + cron
                        + "\" names a day that never comes. Correct its day or month, or leave cron out for a route"
                        + " that runs only when it is triggered."))
                .truncatedTo(ChronoUnit.DAYS);
        everyHour = IntStream.range(0, 24)
                .mapToObj(firstDay::plusHours)
                .allMatch(hour -> next(hour.minusSeconds(1))
                        .filter(time -> time.isBefore(hour.plusHours(1)))
                        .isPresent());
    }

    ZoneId zone() {
        return zone;
    }

    /** The first instant that is later than this one, or {@link Instant#MAX}. */
    Instant after(Instant time) {
        return everyHour ? keepingPace(time) : byTheWallClock(time);
    }

    private Instant byTheWallClock(Instant time) {
        for (Optional<LocalDateTime> local = next(LocalDateTime.ofInstant(time, zone));
                local.isPresent();
                local = next(local.get())) {
            ZoneOffsetTransition change = zone.getRules().getTransition(local.get());
            // Of a time that comes twice, atZone takes the first.
            Instant instant = change != null && change.isGap()
                    ? change.getInstant()
                    : local.get().atZone(zone).toInstant();
            if (instant.isAfter(time)) {
                return instant;
            }
        }
        return Instant.MAX;
    }

    private Instant keepingPace(Instant time) {
        Instant from = time;
        while (true) {
            Instant earliest = from.plusSeconds(1);
            ZoneOffset offset = zone.getRules().getOffset(earliest);
            Instant found = next(LocalDateTime.ofInstant(from, offset))
                    .map(local -> local.toInstant(offset))
                    .orElse(Instant.MAX);
            ZoneOffsetTransition change = zone.getRules().nextTransition(earliest);
            if (change == null || found.isBefore(change.getInstant()) || found.equals(Instant.MAX)) {
                return found;
            }
            from = change.getInstant().minusSeconds(1);
        }
    }

    /** Asked in UTC, whose clocks never change. */
    private Optional<LocalDateTime> next(LocalDateTime time) {
        return times.nextExecution(time.truncatedTo(ChronoUnit.SECONDS).atZone(UTC))
                .map(ZonedDateTime::toLocalDateTime);
    }

    private static ExecutionTime parse(String cron) {
        String[] fields = cron.replace('+', ' ').strip().split("\\s+", -1);
        List<Cycle> lastFields = List.of(DAYS, MONTHS, WEEKDAYS);
        for (int i = 0; fields.length >= 5 && i < lastFields.size(); i++) {
            int field = fields.length - lastFields.size() + i;
            fields[field] = Arrays.stream(fields[field].split(",", -1))
                    .map(lastFields.get(i)::spellOut)
                    .collect(joining(","));
        }
        CronType type = fields.length == 5 ? CronType.UNIX : CronType.SPRING53;
        try {
            return ExecutionTime.forCron(new CronParser(CronDefinitionBuilder.instanceDefinitionFor(type))
                    .parse(String.join(" ", fields))
                    .validate());
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    "\"" + cron
                            + "\" is not a cron expression such as \"0 2 * * *\" (minute, hour, day, month, weekday): "
                            + e.getMessage(),
                    e);
        }
    }
}
