package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;

/** Where in its route a message went on after a wait, and with which headers. A retry starts there. */
public record Leg(String entry, Map<String, String> headers) {
    public Leg {
        headers = requireNonNullElse(headers, Map.of());
    }
}
