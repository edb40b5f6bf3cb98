package waybill.delivery.internal.keys;

import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.record.MessageState;

/**
 * What the messages that hold a business key mean for another one that comes with it.
 *
 * @param state {@code DELIVERED} if it may go on, else {@code DUPLICATE} or {@code PARKED}
 * @param words the reason for that state; for a change that may go on, what it changes
 */
public record Verdict(
        MessageState state,
        @Nullable String words,
        @Nullable Link link) {
    public static final Verdict NEW = new Verdict(MessageState.DELIVERED, null, null);

    private static final int DIFFERENCES_SHOWN = 10;

    public static Verdict duplicateOf(long id) {
        return new Verdict(
                MessageState.DUPLICATE,
                "The same content has already been delivered, as message " + id + ".",
                new Link(Link.Kind.REPEATS, id));
    }

    /** @param holders the other messages that were delivered under the key, oldest first */
    static Verdict on(BusinessKey key, long messageId, List<KeyRegister.Holder> holders) {
        boolean isChange = key.role() == BusinessKey.Role.CHANGE;
        KeyRegister.Holder latest = null;
        for (KeyRegister.Holder holder : holders) {
            if (holder.isChange() == isChange
                    && !key.onPurpose()
                    && key.facts().differencesFrom(holder.facts()).isEmpty()) {
                return duplicateOf(holder.messageId());
            }
            latest = holder.isChange() ? latest : holder;
        }
        String thing = "the " + key.name() + " with " + key.key();
        if (isChange) {
            return latest == null
                    ? new Verdict(
                            MessageState.DELIVERED, "It is about " + thing + ", which the bus does not know.", null)
                    : new Verdict(
                            MessageState.DELIVERED,
                            "It is about " + thing + ", which is message " + latest.messageId() + ".",
                            new Link(Link.Kind.CHANGES, latest.messageId()));
        }
        if (key.onPurpose() || (latest == null && key.role() == BusinessKey.Role.NEW)) {
            return NEW;
        }
        String command = "waybill retry " + messageId + " --duplicate";
        if (latest == null) {
            return new Verdict(
                    MessageState.PARKED,
                    "It is a copy of " + thing + ", which the bus does not know."
                            + " Deliver it in the original's place with \"" + command + "\", or discard it.",
                    null);
        }
        return new Verdict(
                MessageState.PARKED,
                "Message " + latest.messageId() + " has delivered " + thing + ", and this one differs: "
                        + listed(key.facts().differencesFrom(latest.facts()))
                        + ". Deliver it as well with \"" + command + "\", or discard it.",
                new Link(Link.Kind.CONTRADICTS, latest.messageId()));
    }

    /** Null unless it parks the message. */
    public @Nullable ParkCause cause() {
        return state != MessageState.PARKED ? null : link == null ? ParkCause.NO_ORIGINAL : ParkCause.DIFFERS;
    }

    public boolean letsPass() {
        return state == MessageState.DELIVERED;
    }

    private static String listed(List<String> differences) {
        int more = differences.size() - DIFFERENCES_SHOWN;
        return more > 0
                ? String.join("; ", differences.subList(0, DIFFERENCES_SHOWN)) + "; and " + more + " more"
                : String.join("; ", differences);
    }
}
