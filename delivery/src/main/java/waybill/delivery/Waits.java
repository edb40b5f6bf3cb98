package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.Event;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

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

    /** How an answer names the message that brought it. */
    static final String BY_MESSAGE = "message ";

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
        return database.snapshot(sql -> oldestOpen(sql, name, key, false).isPresent()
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

    /** In the transaction that commits the message. */
    static void begin(Sql sql, long id, Wait wait, Body body, Instant now) throws SQLException, IOException {
        StoredBodies.replace(sql, id, StoredBodies.LEG, body);
        sql.update(
                "insert into waybill_wait (message_id, name, wait_key, is_reply, asks, open, since, due_at, spec) values (?,?,?,?,?,1,?,?,?)",
                id,
                wait.name(),
                wait.key(),
                wait.then() == null ? 1 : 0,
                wait.ask() == null ? 0 : 1,
                now.toEpochMilli(),
                deadline(wait, now),
                StoredJson.write(wait));
        if (wait.then() != null) {
            new Event(now, Event.BUS, "paused", wait.describe()).addTo(sql, id);
        }
        match(sql, wait, now);
    }

    static void answerCall(Sql sql, long id, String target, String reply) throws SQLException {
        sql.update(
                "update waybill_wait set answer = ?, open = 0, due_at = 0 where message_id = ? and name = ? and open = 1",
                StoredJson.write(new Answer(Answer.Kind.REPLY, target, reply)),
                id,
                target);
    }

    /** Starts a wait again whose deadline has parked its message. */
    static void rearm(Sql sql, long id, Instant now) throws SQLException, IOException {
        Optional<Wait> expired = sql.first(
                "select spec from waybill_wait where message_id = ? and open = 0 and answer is null",
                row -> StoredJson.read(row.getString(1), Wait.class),
                id);
        if (expired.isPresent()) {
            sql.update(
                    "update waybill_wait set open = 1, due_at = ? where message_id = ?",
                    deadline(expired.get(), now),
                    id);
            match(sql, expired.get(), now);
        }
    }

    static Optional<Wait> of(Sql sql, long id) throws SQLException, IOException {
        return sql.first(
                "select spec from waybill_wait where message_id = ?",
                row -> StoredJson.read(row.getString(1), Wait.class),
                id);
    }

    /** Remembers a wait that a reply could still come for. */
    static void ended(Sql sql, long id, Wait wait, boolean answered) throws SQLException {
        if (wait.then() != null && wait.ask() == null && !wait.name().startsWith("call:")) {
            sql.update(
                    "insert into waybill_wait_end (message_id, name, wait_key, answered) values (?,?,?,?) on conflict (message_id, name, wait_key) do update set answered = excluded.answered",
                    id,
                    wait.name(),
                    wait.key(),
                    answered ? 1 : 0);
        }
    }

    /** Pairs the oldest message that waits with the oldest reply, whichever of them came first. */
    private static void match(Sql sql, Wait wait, Instant now) throws SQLException, IOException {
        Long reply = oldestOpen(sql, wait.name(), wait.key(), true).orElse(null);
        Long waiting = reply == null
                ? null
                : oldestOpen(sql, wait.name(), wait.key(), false).orElse(null);
        if (reply == null || waiting == null) {
            return;
        }
        String text = sql.first(
                        "select content from waybill_body where message_id = ? and role like 'leg%'",
                        row -> new String(requireNonNullElse(row.getBytes(1), new byte[0]), UTF_8), reply)
                .orElse("");
        sql.update(
                "update waybill_wait set answer = ?, open = 0, due_at = 0 where message_id = ?",
                StoredJson.write(new Answer(Answer.Kind.REPLY, BY_MESSAGE + reply, text)),
                waiting);
        ended(sql, waiting, of(sql, waiting).orElseThrow(), true);
        sql.update("delete from waybill_wait where message_id = ?", reply);
        sql.update(
                "update waybill_message set state = case when open_work > 0 then 'pending' else 'delivered' end, reason = null,"
                        + " finished_at = case when open_work > 0 then null else ? end, parent_id = coalesce(parent_id, ?) where id = ? and state = 'waiting'",
                now.toEpochMilli(),
                waiting,
                reply);
        new Event(now, Event.BUS, "matched", "to message " + waiting).addTo(sql, reply);
    }

    private static Optional<Long> oldestOpen(Sql sql, String name, String key, boolean reply)
            throws SQLException, IOException {
        return sql.first(
                "select message_id from waybill_wait where name = ? and wait_key = ? and is_reply = ? and +open = 1 and +asks = 0 order by message_id limit 1",
                row -> row.getLong(1),
                name,
                key,
                reply ? 1 : 0);
    }

    private static @Nullable Long deadline(Wait wait, Instant now) {
        Long timeout = wait.timeoutMillis();
        return timeout == null ? null : now.toEpochMilli() + timeout;
    }
}
