package waybill.delivery.internal.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.internal.effects.ShipmentPacker;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/**
 * All the rows of one message for one other database, as they wait in the outbox. See {@link ShipmentPacker}.
 *
 * @param pieces the ids of its outbox entries, in order
 * @param alone whether the message has no other effect
 */
public record Shipment(String key, long messageId, List<Long> pieces, boolean alone) {
    private static final int MOST = 500;
    private static final long MOST_BYTES = 4L << 20;

    /** The oldest that are whole: as many small ones as may share a transaction, or one of several pieces. */
    static List<Shipment> waiting(Sql sql, String target) throws SQLException, IOException {
        List<Shipment> whole = new ArrayList<>();
        Map<String, List<Long>> piecesByKey = new HashMap<>();
        long[] bytes = {0};
        sql.scan(
                "select id, message_id, headers, length(body) from waybill_outbox where target = ? and refused = 0 order by id",
                row -> {
                    Map<String, String> headers = StoredJson.readHeaders(row.getString(3));
                    String key = requireNonNull(headers.get(ShipmentPacker.KEY));
                    List<Long> pieces = piecesByKey.computeIfAbsent(key, unused -> new ArrayList<>());
                    pieces.add(row.getLong(1));
                    String last = headers.get(ShipmentPacker.LAST);
                    if (last == null) {
                        return true;
                    }
                    if (pieces.size() == 1 || whole.isEmpty()) {
                        whole.add(new Shipment(key, row.getLong(2), pieces, last.equals(ShipmentPacker.ALONE)));
                    }
                    bytes[0] += row.getLong(4);
                    return pieces.size() == 1 && whole.size() < MOST && bytes[0] < MOST_BYTES;
                },
                target);
        return whole;
    }
}
