package waybill.connectors.schedule;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.internal.Internal;

/** One run of a scheduled route. It has no body. */
public record Tick(
        String key,
        String name,
        String source,
        Map<String, String> headers,
        Instant time,
        @Internal boolean isKeptIfEmpty)
        implements Arrival {
    static final String TIME = "WaybillTime";
    static final String DAY = "WaybillDay";

    public Tick(String key, String name, String source, Map<String, String> headers, Instant time) {
        this(key, name, source, headers, time, true);
    }

    /** A run that someone asked for. It always goes on record, so that they can be told what came of it. */
    public static Tick triggered(String actor, ZonedDateTime now, Map<String, String> headers) {
        return of("t" + UUID.randomUUID(), "a trigger by " + actor, now, headers, true);
    }

    static Tick of(String key, String source, ZonedDateTime time, Map<String, String> given, boolean keptIfEmpty) {
        Map<String, String> headers = new TreeMap<>(given);
        headers.put(TIME, time.truncatedTo(ChronoUnit.SECONDS).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        headers.put(DAY, time.toLocalDate().toString());
        return new Tick(
                key,
                "run-" + time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss")),
                source,
                headers,
                time.toInstant(),
                keptIfEmpty);
    }

    @Override
    public Body body() {
        return Body.EMPTY;
    }
}
