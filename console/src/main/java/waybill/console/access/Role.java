package waybill.console.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import waybill.formats.ConfigException;

/** What a user may do. Every role but a partner may look, and an admin may do everything. */
public enum Role {
    /** Looks at everything. */
    VIEWER,
    /** Decides on what waits for approval. */
    APPROVER,
    /** Acts on messages, routes and queues. */
    OPERATOR,
    /** Purges queues, and changes the bus itself. */
    ADMIN,
    /** Posts to the paths that its account names, and may not even look at anything else. */
    PARTNER;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean includes(Role needed) {
        return this == needed || this == ADMIN || (needed == VIEWER && this != PARTNER);
    }

    public static Role of(String label) {
        List<String> labels = Arrays.stream(values())
                .filter(role -> role != PARTNER)
                .map(Role::label)
                .toList();
        if (!labels.contains(label)) {
            throw new ConfigException(label + " is not a role. There are " + String.join(", ", labels) + ".");
        }
        return values()[labels.indexOf(label)];
    }
}
