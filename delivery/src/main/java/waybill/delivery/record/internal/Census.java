package waybill.delivery.record.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;

/** The messages on record by route and state, and when each route received its newest, from one pass over the record. */
public record Census(List<Messages.Count> counts, Map<String, Instant> lastReceived) {
    public static Census of(Database database) {
        List<Messages.Count> counts = new ArrayList<>();
        Map<String, Instant> lastReceived = new HashMap<>();
        database.read(sql -> {
            sql.scan(
                    "select g.route, g.state, g.messages, m.received_at"
                            + " from (select state, route, count(*) messages, max(id) newest from waybill_message group by state, route) g"
                            + " cross join waybill_message m where m.id = g.newest order by g.newest",
                    row -> {
                        lastReceived.put(row.getString(1), Instant.ofEpochMilli(row.getLong(4)));
                        return counts.add(new Messages.Count(
                                row.getString(1), MessageState.of(row.getString(2)), row.getLong(3)));
                    });
            return true;
        });
        counts.sort(Comparator.comparing((Messages.Count count) -> count.state().label())
                .thenComparing(Messages.Count::route));
        return new Census(counts, lastReceived);
    }
}
