package waybill.delivery.internal.groups;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.Source;
import waybill.delivery.internal.effects.Member;
import waybill.delivery.internal.effects.Outgoing;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.record.Event;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** The table of members. One is open until it goes into an output, and stays until that is finished. */
public final class MemberStore {
    private static final int IDS_PER_STATEMENT = 10_000;

    /** A message that waits no longer. */
    public record Ended(String route, MessageState state) {}

    private MemberStore() {}

    /** Stores those of the sends that join a group. Returns the others. */
    public static List<Outgoing> takeFrom(Sql sql, List<Outgoing> sends, Instant now) throws SQLException {
        List<@Nullable Object[]> rows = new ArrayList<>();
        List<Outgoing> others = new ArrayList<>(sends.size());
        for (Outgoing outgoing : sends) {
            Send send = outgoing.send();
            if (send.target().startsWith(Member.TARGET)) {
                rows.add(new @Nullable Object[] {
                    send.target().substring(Member.TARGET.length()),
                    send.headers().get(Member.KEY),
                    outgoing.messageId(),
                    now.toEpochMilli(),
                    send.headers().get(Member.STATE),
                    send.body().isText() ? 1 : 0,
                    send.body().bytes()
                });
            } else {
                others.add(outgoing);
            }
        }
        sql.insert("waybill_member (step, group_key, message_id, joined_at, state, is_text, body)", rows);
        return others;
    }

    /** The id of the newest open member of each step. */
    public static Map<String, Long> newestBySteps(Sql sql) throws SQLException, IOException {
        // One look into the index for each step, where "group by" would read every member.
        Map<String, Long> newest = new LinkedHashMap<>();
        for (String step = ""; (step = stepAfter(sql, step)) != null; ) {
            newest.put(step, newestOf(sql, step));
        }
        return newest;
    }

    /** 0 if the step has no open member. */
    public static long newestOf(Sql sql, String step) throws SQLException, IOException {
        return sql.number("select max(id) from waybill_member where output_id is null and step = ?", step);
    }

    /** The open members of a step that joined after this one, as many as a batch holds. */
    public static List<Member> after(Sql sql, String step, long id) throws SQLException, IOException {
        List<Member> members = new ArrayList<>();
        long bytes = 0;
        try (Sql.Cursor cursor = sql.open(
                "select id, group_key, joined_at, state, is_text, body from waybill_member where output_id is null and step = ? and id > ?"
                        + " order by id limit " + Source.BATCH_MESSAGES,
                step,
                id)) {
            for (ResultSet row = cursor.rows(); bytes < Source.BATCH_BYTES && row.next(); ) {
                Body body = Body.of(requireNonNullElse(row.getBytes(6), new byte[0]), row.getInt(5) == 1);
                members.add(new Member(
                        row.getLong(1),
                        row.getString(2),
                        Instant.ofEpochMilli(row.getLong(3)),
                        row.getString(4),
                        body));
                bytes += body.size();
            }
        }
        return members;
    }

    public static long countUpTo(Sql sql, String step, long id) throws SQLException, IOException {
        return sql.number(
                "select count(*) from waybill_member where output_id is null and step = ? and id <= ?", step, id);
    }

    /** False if a person has discarded one, or another node has put it into an output. */
    public static boolean areOpen(Sql sql, List<Long> ids) throws SQLException, IOException {
        long open = 0;
        for (String some : inPieces(ids)) {
            open += sql.number("select count(*) from waybill_member where output_id + 0 is null and id in " + some);
        }
        return open == ids.size();
    }

    /** Puts members into an output, and links the two ways. */
    public static void close(Sql sql, List<Long> ids, long outputId, Instant now) throws SQLException, IOException {
        for (String some : inPieces(ids)) {
            sql.update(
                    "update waybill_member set output_id = ?, state = '', body = ? where id in " + some,
                    outputId,
                    new byte[0]);
        }
        sql.update("insert into waybill_group (output_id) values (?)", outputId);
        sql.update(
                "insert into waybill_event (message_id, at, actor, action, detail) select distinct message_id, "
                        + now.toEpochMilli() + ", '" + Event.BUS + "', 'linked', 'it went into message " + outputId
                        + "' from waybill_member where output_id = ?",
                outputId);
        new Event(
                        now,
                        Event.BUS,
                        "linked",
                        "it is made of "
                                + inRanges(
                                        sharesIn(sql, "output_id = " + outputId).keySet()))
                .addTo(sql, outputId);
    }

    /** For members that are no content, such as the tick that completes all groups. */
    public static List<Ended> release(Sql sql, List<Long> ids, Instant now) throws SQLException, IOException {
        return endedOf(
                sql,
                end(sql, "output_id + 0 is null and id in " + Sql.ids(ids), now).keySet());
    }

    /** Outputs that have come to their end, with their parts. One that retention has removed was finished. */
    public static List<Long> finishedOutputs(Sql sql) throws SQLException, IOException {
        return sql.list(
                "select output_id from waybill_group g where not exists (select 1 from waybill_message m where m.id = g.output_id"
                        + " and m.state || '' in ('pending', 'waiting', 'parked')) and not exists (select 1 from waybill_message c"
                        + " where c.parent_id = g.output_id and c.state || '' in ('pending', 'waiting', 'parked')) order by output_id limit "
                        + Source.BATCH_MESSAGES,
                row -> row.getLong(1));
    }

    /** Ends the wait of a finished output's members. If it was not delivered, neither are those that went nowhere else. */
    public static List<Ended> settle(Sql sql, long outputId, Instant now) throws SQLException, IOException {
        sql.update("delete from waybill_group where output_id = ?", outputId);
        MessageState state =
                Messages.find(sql, outputId).map(MessageRecord::state).orElse(MessageState.DELIVERED);
        Map<Long, Integer> shares = end(sql, "output_id = " + outputId, now);
        for (Map.Entry<Long, Integer> share : shares.entrySet()) {
            if (state != MessageState.DELIVERED
                    && hasNoOtherEffect(Messages.trace(sql, share.getKey()), share.getValue())) {
                new MessageStates(sql, now)
                        .filter(
                                share.getKey(),
                                "It went into message " + outputId + ", which is " + state.label() + ".");
            }
        }
        return endedOf(sql, shares.keySet());
    }

    /** For a message that is given up. Returns the output that it has gone into already, and then changes nothing. */
    public static Optional<Long> withdraw(Sql sql, long messageId, Instant now) throws SQLException, IOException {
        Optional<Long> output = sql.first(
                "select output_id from waybill_member where message_id = ? and output_id + 0 is not null limit 1",
                row -> row.getLong(1),
                messageId);
        if (output.isEmpty()) {
            end(sql, "message_id = " + messageId, now);
        }
        return output;
    }

    public static boolean holds(Sql sql, long messageId) throws SQLException, IOException {
        return sql.number("select 1 from waybill_member where message_id = ? limit 1", messageId) == 1;
    }

    /** Removes members and counts them off their messages. Returns how many each message had. */
    private static Map<Long, Integer> end(Sql sql, String which, Instant now) throws SQLException, IOException {
        Map<Long, Integer> shares = sharesIn(sql, which);
        sql.update("delete from waybill_member where " + which);
        new MessageStates(sql, now).countOff(shares);
        return shares;
    }

    private static List<Ended> endedOf(Sql sql, Set<Long> messageIds) throws SQLException, IOException {
        List<Ended> ended = new ArrayList<>();
        for (String some : inPieces(List.copyOf(messageIds))) {
            ended.addAll(sql.list(
                    "select route, state from waybill_message where open_work = 0 and state || '' in ('delivered', 'filtered') and id in "
                            + some,
                    row -> new Ended(row.getString(1), MessageState.of(row.getString(2)))));
        }
        return ended;
    }

    private static Map<Long, Integer> sharesIn(Sql sql, String which) throws SQLException, IOException {
        Map<Long, Integer> shares = new TreeMap<>();
        sql.list("select message_id from waybill_member where " + which, row -> row.getLong(1))
                .forEach(id -> shares.merge(id, 1, Integer::sum));
        return shares;
    }

    private static boolean hasNoOtherEffect(Trace trace, int share) {
        return trace.tables().isEmpty()
                && trace.parts() == 0
                && trace.sends().values().stream().mapToLong(count -> count).sum() == share;
    }

    private static @Nullable String stepAfter(Sql sql, String step) throws SQLException, IOException {
        return sql.first(
                        "select step from waybill_member where output_id is null and step > ? order by step limit 1",
                        row -> row.getString(1),
                        step)
                .orElse(null);
    }

    private static List<String> inPieces(List<Long> ids) {
        List<String> pieces = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += IDS_PER_STATEMENT) {
            pieces.add(Sql.ids(ids.subList(from, Math.min(ids.size(), from + IDS_PER_STATEMENT))));
        }
        return pieces;
    }

    /** {@code messages 3 to 7, 9} */
    private static String inRanges(Set<Long> ids) {
        StringJoiner ranges = new StringJoiner(", ", ids.size() == 1 ? "message " : "messages ", "");
        for (long first : ids) {
            if (!ids.contains(first - 1)) {
                long last = first;
                while (ids.contains(last + 1)) {
                    last++;
                }
                ranges.add(last == first ? Long.toString(first) : first + " to " + last);
            }
        }
        return ranges.toString();
    }
}
