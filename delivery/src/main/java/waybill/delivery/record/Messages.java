package waybill.delivery.record;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import waybill.delivery.internal.Internal;
import waybill.delivery.record.internal.Census;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/** Queries over the record. They work beside a running bus, from any process. */
public final class Messages {
    private static final String SELECT =
            "select id, route, name, state, reason, parent_id, received_at, finished_at, attempts from waybill_message";
    private static final int CHILDREN_SHOWN = 100;

    public record Count(String route, MessageState state, long messages) {}

    private final Database database;

    public Messages(Database database) {
        this.database = database;
    }

    public List<MessageRecord> list(MessageQuery query) {
        return database.read(sql -> list(sql, query));
    }

    /** Those that were received from {@code start} up to, and not including, {@code end}, in milliseconds since 1970. */
    @Internal
    public List<MessageRecord> list(MessageQuery query, long start, long end) {
        Map<String, Object> conditions = conditionsOf(query);
        if (start > Long.MIN_VALUE) {
            conditions.put("received_at >= ?", start);
        }
        if (end < Long.MAX_VALUE) {
            conditions.put("received_at < ?", end);
        }
        return database.read(sql -> select(sql, SELECT, query, conditions, Messages::message));
    }

    /** Oldest first. */
    public List<Long> ids(MessageQuery query) {
        List<Long> ids = database.read(sql ->
                select(sql, "select id from waybill_message", query, conditionsOf(query), row -> row.getLong(1)));
        Collections.reverse(ids);
        return ids;
    }

    public Optional<MessageRecord> find(long id) {
        return database.read(sql -> find(sql, id));
    }

    public Optional<Story> story(long id) {
        return database.snapshot(sql -> {
            Optional<MessageRecord> message = find(sql, id);
            return message.isEmpty() ? Optional.empty() : Optional.of(story(sql, message.get()));
        });
    }

    public List<Count> counts() {
        return Census.of(database).counts();
    }

    public Optional<Instant> lastReceived(String route) {
        return Optional.ofNullable(Census.of(database).lastReceived().get(route));
    }

    /** Outbox entries that are still to go, by target. */
    public Map<String, Long> unsent() {
        return database.read(
                sql -> tally(sql, "select target, count(*) from waybill_outbox where refused = 0 group by target"));
    }

    public static Optional<MessageRecord> find(Sql sql, long id) throws SQLException, IOException {
        return sql.first(SELECT + " where id = ?", Messages::message, id);
    }

    public static Trace trace(Sql sql, long id) throws SQLException, IOException {
        return sql.first(
                        "select trace from waybill_trace where message_id = ?",
                        row -> StoredJson.read(row.getString(1), Trace.class),
                        id)
                .orElseThrow(() -> new SQLException("Message " + id + " has lost its trace"));
    }

    /** {@code state || ''} keeps SQLite on the index of the parent, and off that of the state. */
    private static Story story(Sql sql, MessageRecord message) throws SQLException, IOException {
        long id = message.id();
        Map<MessageState, Long> childCounts = new EnumMap<>(MessageState.class);
        tally(sql, "select state || '', count(*) from waybill_message where parent_id = ? group by 1", id)
                .forEach((state, count) -> childCounts.put(MessageState.of(state), count));
        boolean pending = message.state() != MessageState.DELIVERED;
        return new Story(
                message,
                trace(sql, id),
                sql.list(
                        "select at, actor, action, detail from waybill_event where message_id = ? order by id",
                        row -> new Event(
                                Instant.ofEpochMilli(row.getLong(1)),
                                row.getString(2),
                                row.getString(3),
                                row.getString(4)),
                        id),
                list(sql, MessageQuery.childrenOf(id, CHILDREN_SHOWN)),
                childCounts,
                pending
                        ? tally(
                                sql,
                                "select target, count(*) from waybill_outbox where message_id = ? group by target",
                                id)
                        : Map.of(),
                pending ? sql.number("select count(*) from waybill_chunk where message_id = ?", id) : 0);
    }

    private static List<MessageRecord> list(Sql sql, MessageQuery query) throws SQLException, IOException {
        return select(sql, SELECT, query, conditionsOf(query), Messages::message);
    }

    private static Map<String, Object> conditionsOf(MessageQuery query) {
        Map<String, Object> conditions = new LinkedHashMap<>();
        if (query.state() != null) {
            // Nearly all messages are delivered, and for those the index on state is slower than the table.
            boolean common = query.state() == MessageState.DELIVERED;
            conditions.put(
                    common ? "state || '' = ?" : "state = ?", query.state().label());
        }
        if (query.route() != null) {
            conditions.put("route = ?", query.route());
        }
        if (query.parentId() != null) {
            // As a range that is sorted by too, or PostgreSQL walks through all ids to find the children of an old
            // file.
            conditions.put("parent_id >= ?", query.parentId());
            conditions.put("parent_id <= ?", query.parentId());
        }
        if (query.before() != null) {
            conditions.put("id < ?", query.before());
        }
        return conditions;
    }

    /** The search comes last, as the dearest of the conditions. */
    private static <T> List<T> select(
            Sql sql, String select, MessageQuery query, Map<String, Object> conditions, Sql.Mapper<T> mapper)
            throws SQLException, IOException {
        if (query.search() != null) {
            conditions.put(sql.contains("search_text"), MessageQuery.fold(query.search()));
        }
        String where = conditions.isEmpty() ? "" : " where " + String.join(" and ", conditions.keySet());
        String order = query.parentId() == null ? "id desc" : "parent_id desc, id desc";
        return sql.list(
                select + where + " order by " + order + " limit " + query.limit(),
                mapper,
                conditions.values().toArray());
    }

    private static Map<String, Long> tally(Sql sql, String query, Object... values) throws SQLException, IOException {
        Map<String, Long> counts = new TreeMap<>();
        sql.list(query, row -> Map.entry(row.getString(1), row.getLong(2)), values)
                .forEach(count -> counts.put(count.getKey(), count.getValue()));
        return counts;
    }

    private static MessageRecord message(ResultSet row) throws SQLException {
        return new MessageRecord(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                MessageState.of(row.getString(4)),
                row.getString(5),
                row.getObject(6) == null ? null : row.getLong(6),
                Instant.ofEpochMilli(row.getLong(7)),
                row.getObject(8) == null ? null : Instant.ofEpochMilli(row.getLong(8)),
                row.getInt(9));
    }
}
