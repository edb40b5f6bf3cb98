package waybill.delivery.internal.staging;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Sql;

/** A large message that has passed its route, and whose chunks are being applied. */
public record OpenLoad(MessageRecord message, long chunksDone, long chunks) {
    public static List<OpenLoad> oldest(Sql sql, int limit) throws SQLException, IOException {
        List<OpenLoad> loads = new ArrayList<>();
        for (Map.Entry<Long, Long> left : sql.list(
                "select message_id, count(*) from waybill_chunk where load_id in (select id from waybill_load where committed = 1) group by 1 order by 1 limit "
                        + limit,
                row -> Map.entry(row.getLong(1), row.getLong(2)))) {
            // A part has no record until a chunk of its whole has brought it.
            MessageRecord message = Messages.find(sql, left.getKey()).orElse(null);
            if (message != null) {
                long chunks = Math.max(
                        left.getValue(), Messages.trace(sql, message.id()).chunks());
                loads.add(new OpenLoad(message, chunks - left.getValue(), chunks));
            }
        }
        return loads;
    }
}
