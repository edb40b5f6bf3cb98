package waybill.delivery;

import java.util.Map;

/**
 * A message for the outbox.
 *
 * @param target a transport and a place: {@code queue:ImportantPOQ}
 */
public record Send(String target, Map<String, String> headers, Body body) {}
