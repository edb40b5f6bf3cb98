package waybill.delivery.internal.outbox;

import java.util.Map;
import java.util.TreeMap;
import waybill.delivery.store.Database;

/** The message whose send is next for a target, and so holds up the others while that send fails. */
public record HeadOfLine(long id, String name) {
    /** By target. */
    public static Map<String, HeadOfLine> all(Database database) {
        Map<String, HeadOfLine> heads = new TreeMap<>();
        database.read(sql -> sql.list(
                        "select o.target, m.id, m.name from waybill_outbox o join waybill_message m on m.id = o.message_id"
                                + " where o.id in (select min(id) from waybill_outbox where refused = 0 group by target)",
                        row -> Map.entry(row.getString(1), new HeadOfLine(row.getLong(2), row.getString(3)))))
                .forEach(head -> heads.put(head.getKey(), head.getValue()));
        return heads;
    }
}
