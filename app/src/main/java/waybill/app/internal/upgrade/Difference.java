package waybill.app.internal.upgrade;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * A shipped file that the home does not have as it is shipped, and what an upgrade does about it.
 *
 * @param file from {@code config/}
 * @param diff a unified diff from the home's file to the shipped one; empty if it must not be taken over by hand
 */
public record Difference(String file, Action action, String reason, String diff) {
    public enum Action {
        ADD,
        REPLACE,
        /** The user has edited or deleted it. */
        KEEP,
        /** It would be added or replaced, but the home's configuration does not work with it. */
        HOLD;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public boolean isTaken() {
        return action == Action.ADD || action == Action.REPLACE;
    }
}
