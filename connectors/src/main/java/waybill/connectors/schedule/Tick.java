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

/** One run of a scheduled route. It has no body. */
public record Tick(String key, String name, String source, Map<String, String> headers, Instant time)
        implements Arrival {
    static final String TIME = "WaybillTime";
    static final String DAY = "WaybillDay";

    /** A run that someone asked for. */
    public static Tick triggered(String actor, ZonedDateTime now, Map<String, String> headers) {
        return of("t" + UUID.randomUUID(), "a trigger by " + actor, now, headers);
    }

    static Tick of(String key, String source, ZonedDateTime time, Map<String, String> given) {
        Map<String, String> headers = new TreeMap<>(given);
        headers.put(TIME, time.truncatedTo(ChronoUnit.SECONDS).format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        headers.put(DAY, time.toLocalDate().toString());
        return new Tick(
                key,
                "run-" + time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss")),
                source,
                headers,
                time.toInstant());
    }

    @Override
    public Body body() {
        return Body.EMPTY;
    }
}
