package waybill.delivery.internal.outbox;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Sql;

/**
 * The sends that wait for one target, as the record has them, and so the same on every node.
 *
 * @param head the message whose send is next
 * @param lastFailure of the head's send, if one is on record
 * @param parkable whether the head can be taken out of line alone
 */
public record Line(
        String target,
        long sends,
        MessageRecord head,
        @Nullable String lastFailure,
        boolean parkable) {
    private record Counted(String target, long sends, long firstEntry) {}

    private record Entry(long messageId, String parcel) {}

    /** Those with the oldest heads first. */
    public static List<Line> oldest(Sql sql, int limit) throws SQLException, IOException {
        List<Line> lines = new ArrayList<>();
        for (Counted line : sql.list(
                "select target, count(*), min(id) from waybill_outbox where refused = 0 group by target order by 3 limit "
                        + limit,
                row -> new Counted(row.getString(1), row.getLong(2), row.getLong(3)))) {
            Entry first = sql.first(
                            "select message_id, parcel from waybill_outbox where id = ?",
                            row -> new Entry(row.getLong(1), row.getString(2)),
                            line.firstEntry())
                    .orElseThrow();
            lines.add(new Line(
                    line.target(),
                    line.sends(),
                    Messages.find(sql, first.messageId()).orElseThrow(),
                    SendFailures.last(sql, first.messageId(), line.target()).orElse(null),
                    isParkable(sql, line.target(), first)));
        }
        return lines;
    }

    /** The message of each send by its place in the line, which unlike the message's id has an index. */
    public static SortedMap<Long, Long> messages(Sql sql, String target, long afterPlace, int limit)
            throws SQLException, IOException {
        SortedMap<Long, Long> messages = new TreeMap<>();
        sql.list(
                        "select id, message_id from waybill_outbox where target = ? and refused = 0 and id > ? order by id limit "
                                + limit,
                        row -> Map.entry(row.getLong(1), row.getLong(2)),
                        target,
                        afterPlace)
                .forEach(send -> messages.put(send.getKey(), send.getValue()));
        return messages;
    }

    /** The entries of a parcel follow each other in their line, so the first of another message tells whether it is shared. */
    private static boolean isParkable(Sql sql, String target, Entry head) throws SQLException, IOException {
        boolean shared = Outbox.takesWholeParcels(target)
                && sql.first(
                                "select parcel from waybill_outbox where target = ? and refused = 0 and message_id <> ? order by id limit 1",
                                row -> row.getString(1),
                                target,
                                head.messageId())
                        .filter(head.parcel()::equals)
                        .isPresent();
        return !shared && sql.number("select 1 from waybill_chunk where message_id = ? limit 1", head.messageId()) == 0;
    }
}
