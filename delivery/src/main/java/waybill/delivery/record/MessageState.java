package waybill.delivery.record;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

public enum MessageState {
    /** Committed, and on its way to its targets. */
    PENDING,
    /** Paused by its route until something else happens. */
    WAITING,
    DELIVERED,
    /** Its route sent it nowhere. */
    FILTERED,
    DUPLICATE,
    PARKED,
    DISCARDED;

    private final String label = name().toLowerCase(Locale.ROOT);

    /** The name that users see and the database stores. */
    @JsonValue
    public String label() {
        return label;
    }

    public static MessageState of(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT));
    }
}
