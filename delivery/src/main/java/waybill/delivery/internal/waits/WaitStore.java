package waybill.delivery.internal.waits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.internal.messages.BodyWriter;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.record.Event;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Wait;
import waybill.delivery.store.Sql;

/** The rows of the messages that are paused, and of the replies that no message waits for yet. */
public final class WaitStore {
    /** How an answer names the message that brought it. */
    public static final String BY_MESSAGE = "message ";

    private WaitStore() {}

    /** In the transaction that commits the message. */
    public static void begin(Sql sql, long id, Wait wait, Body body, Instant now) throws SQLException, IOException {
        BodyWriter.replace(sql, id, BodyWriter.LEG, body);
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

    public static void answerCall(Sql sql, long id, String target, String reply) throws SQLException {
        sql.update(
                "update waybill_wait set answer = ?, open = 0, due_at = 0 where message_id = ? and name = ? and open = 1",
                StoredJson.write(new Answer(Answer.Kind.REPLY, target, reply)),
                id,
                target);
    }

    /** Starts a wait again whose deadline has parked its message. */
    public static void rearm(Sql sql, long id, Instant now) throws SQLException, IOException {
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

    public static Optional<Wait> of(Sql sql, long id) throws SQLException, IOException {
        return sql.first(
                "select spec from waybill_wait where message_id = ?",
                row -> StoredJson.read(row.getString(1), Wait.class),
                id);
    }

    public static void remove(Sql sql, long id) throws SQLException {
        sql.update("delete from waybill_wait where message_id = ?", id);
    }

    /** Remembers a wait that a reply could still come for. */
    public static void ended(Sql sql, long id, Wait wait, boolean answered) throws SQLException {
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
        remove(sql, reply);
        new MessageStates(sql, now).endWait(reply, waiting);
        new Event(now, Event.BUS, "matched", "to message " + waiting).addTo(sql, reply);
    }

    /** {@code +open} keeps SQLite on the index of the key, and off that of the open questions. */
    public static Optional<Long> oldestOpen(Sql sql, String name, String key, boolean reply)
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
