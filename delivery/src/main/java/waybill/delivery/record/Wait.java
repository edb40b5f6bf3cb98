package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Why a message is paused, and where it goes on.
 *
 * @param key what a reply must have to match it
 * @param timeoutMillis null for no deadline
 * @param then where it goes on with a reply or an approval; null if the message is itself a reply, waiting for its match
 * @param ask the question, if a person decides
 * @param headers those that the message has when it goes on
 */
public record Wait(
        String name,
        String key,
        @Nullable Long timeoutMillis,
        @Nullable String then,
        @Nullable String onTimeout,
        @Nullable String onReject,
        @Nullable String ask,
        Map<String, String> headers) {
    public Wait {
        headers = requireNonNullElse(headers, Map.of());
    }

    public String describe() {
        if (ask != null) {
            return "It waits for a decision: " + ask;
        }
        if (then == null) {
            return "It is a reply for " + name + " with the key \"" + key + "\", and no message waits for that yet.";
        }
        return name.startsWith("call:")
                ? "It waits for the answer of " + name + "."
                : "It waits for " + name + ", with the key \"" + key + "\".";
    }
}
