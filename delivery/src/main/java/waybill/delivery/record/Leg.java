package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;

/** The stretch of its route that a message took up after a wait, which is where a retry starts. */
public record Leg(String entry, Map<String, String> headers) {
    public Leg {
        headers = requireNonNullElse(headers, Map.of());
    }
}
