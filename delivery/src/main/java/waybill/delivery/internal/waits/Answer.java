package waybill.delivery.internal.waits;

import org.jspecify.annotations.Nullable;

/**
 * What ends a wait before its deadline.
 *
 * @param text the reply, or the comment of the person who decided
 */
public record Answer(Kind kind, String by, @Nullable String text) {
    public enum Kind {
        REPLY,
        APPROVED,
        REJECTED
    }
}
