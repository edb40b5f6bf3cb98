package waybill.delivery.internal.effects;

import java.time.Instant;
import java.util.Map;
import waybill.delivery.Body;
import waybill.delivery.Send;

/**
 * One exchange in a group.
 *
 * @param state the rest of the exchange, such as its headers, as the step wrote it
 */
public record Member(long id, String key, Instant joinedAt, String state, Body body) {
    /** A member travels to its commit as a send to this, followed by the name of its step. */
    public static final String TARGET = "group:";

    public static final String KEY = "key";
    public static final String STATE = "state";

    public static Send joining(String step, String key, String state, Body body) {
        return new Send(TARGET + step, Map.of(KEY, key, STATE, state), body);
    }
}
