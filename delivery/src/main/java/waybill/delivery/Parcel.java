package waybill.delivery;

import java.util.List;
import java.util.Map;

/**
 * Sends to one target that were committed together.
 *
 * @param id the same each time that the parcel is sent, and never used for another
 */
public record Parcel(String id, List<Item> items) {
    public record Item(long messageId, Map<String, String> headers, Body body) {}
}
