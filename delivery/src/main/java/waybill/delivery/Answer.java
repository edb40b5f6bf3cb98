package waybill.delivery;

import org.jspecify.annotations.Nullable;

/**
 * What ends a wait before its deadline.
 *
 * @param text the reply, or the comment of the person who decided
 */
record Answer(Kind kind, String by, @Nullable String text) {
    enum Kind {
        REPLY,
        APPROVED,
        REJECTED
    }
}
