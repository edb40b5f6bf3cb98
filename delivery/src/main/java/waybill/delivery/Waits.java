package waybill.delivery;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.waits.Answer;
import waybill.delivery.internal.waits.WaitStore;
import waybill.delivery.record.Event;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Database;

/** The messages that are paused. Each is a row, so any number of them hold no thread and no memory. */
public final class Waits {
    /** A message that waits for a person. */
    public record Question(
            long id,
            String route,
            String name,
            String ask,
            Instant since,
            @Nullable Instant deadline) {}

    private Waits() {}

    /** Oldest first. */
    public static List<Question> questions(Database database, long after, int limit) {
        return database.read(sql -> sql.list(
                "select w.message_id, m.route, m.name, w.spec, w.since, w.due_at from waybill_wait w cross join waybill_message m"
                        + " where w.asks = 1 and w.open = 1 and w.message_id > ? and m.id = w.message_id order by w.message_id limit "
                        + limit,
                row -> new Question(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        String.valueOf(
                                StoredJson.read(row.getString(4), Wait.class).ask()),
                        Instant.ofEpochMilli(row.getLong(5)),
                        row.getObject(6) == null ? null : Instant.ofEpochMilli(row.getLong(6))),
                after));
    }

    /** Returns false if the message is not waiting for a decision: someone was quicker, or its deadline has passed. */
    public static boolean decide(Database database, long id, boolean approved, Event decision) {
        Answer answer =
                new Answer(approved ? Answer.Kind.APPROVED : Answer.Kind.REJECTED, decision.actor(), decision.detail());
        return database.write(sql -> {
            boolean open = sql.update(
                            "update waybill_wait set answer = ?, open = 0, due_at = 0 where message_id = ? and asks = 1 and open = 1 and (due_at is null or due_at > ?)",
                            StoredJson.write(answer),
                            id,
                            decision.at().toEpochMilli())
                    == 1;
            if (open) {
                decision.addTo(sql, id);
            }
            return open;
        });
    }

    /** Why a reply is of no use any more. Empty if a message waits for it, or may yet. */
    public static Optional<String> whyTooLate(Database database, String name, String key) {
        return database.snapshot(sql -> WaitStore.oldestOpen(sql, name, key, false)
                        .isPresent()
                ? Optional.<String>empty()
                : sql.first(
                        "select message_id, answered from waybill_wait_end where name = ? and wait_key = ? order by message_id desc limit 1",
                        row -> row.getInt(2) == 1
                                ? "It is a second reply: message " + row.getLong(1) + " has had its " + name
                                        + " already. Compare the two, then discard this one."
                                : "It is a late reply: message " + row.getLong(1) + " has stopped waiting for " + name
                                        + ". Act on it by hand; or, if that message is parked, retry it and then this one.",
                        name,
                        key));
    }
}
