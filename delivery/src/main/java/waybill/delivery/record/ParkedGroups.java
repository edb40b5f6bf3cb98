package waybill.delivery.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import waybill.delivery.internal.CauseGroup;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.store.Database;

/** Parked messages by route and cause, and rejected rows by their file. */
public final class ParkedGroups {
    private static final Instant EVER = Instant.ofEpochMilli(Long.MAX_VALUE);

    /** @param example the whole reason of the newest message */
    public record Group(
            String key, String route, String cause, long count, Instant oldest, Instant newest, String example) {}

    private final Database database;

    public ParkedGroups(Database database) {
        this.database = database;
    }

    /** The largest first, of the messages that were parked in this time. */
    public List<Group> between(Instant after, Instant upTo) {
        return grouped(after, upTo)
                .map(group -> new Group(
                        group.key(),
                        group.route(),
                        group.cause(),
                        group.count(),
                        group.oldest(),
                        group.newest(),
                        group.example()))
                .toList();
    }

    public List<Group> all() {
        return between(Instant.EPOCH, EVER);
    }

    @Internal
    public List<CauseGroup> allWithKinds() {
        return grouped(Instant.EPOCH, EVER).toList();
    }

    /** Oldest first. A key that format 2 made of a reason, and that a script has kept, still finds the messages with that reason. */
    public List<Long> members(String key) {
        List<Long> ids = idsWhere(one -> one.key().equals(key));
        return ids.isEmpty()
                ? idsWhere(one -> keyOf(one.route(), UntitledReasons.patternOf(one.example()))
                        .equals(key))
                : ids;
    }

    private Stream<CauseGroup> grouped(Instant after, Instant upTo) {
        Map<String, CauseGroup> groups = new HashMap<>();
        scan(after, upTo, (id, one) -> groups.merge(one.key(), one, CauseGroup::followedBy));
        return groups.values().stream()
                .sorted(Comparator.comparingLong(CauseGroup::count).reversed().thenComparing(CauseGroup::key));
    }

    private List<Long> idsWhere(Predicate<CauseGroup> wanted) {
        List<Long> ids = new ArrayList<>();
        scan(Instant.EPOCH, EVER, (id, one) -> {
            if (wanted.test(one)) {
                ids.add(id);
            }
        });
        return ids;
    }

    private void scan(Instant after, Instant upTo, BiConsumer<Long, CauseGroup> each) {
        database.read(sql -> {
            sql.scan(
                    "select m.id, m.route, m.reason, m.finished_at, t.trace, p.id, p.name from waybill_message m"
                            + " left join waybill_trace t on t.message_id = m.id left join waybill_message p on p.id = m.parent_id"
                            + " where m.state = 'parked' and m.finished_at > ? and m.finished_at <= ? order by m.id",
                    row -> {
                        each.accept(row.getLong(1), groupOfOne(row));
                        return true;
                    },
                    after.toEpochMilli(),
                    upTo.toEpochMilli());
            return true;
        });
    }

    private static CauseGroup groupOfOne(ResultSet row) throws SQLException, IOException {
        String route = row.getString(2);
        String reason = requireNonNullElse(row.getString(3), "");
        Instant at = Instant.ofEpochMilli(row.getLong(4));
        ParkCause stored = StoredTrace.causeIn(requireNonNullElse(row.getString(5), "{}"));
        ParkCause cause = stored != null ? stored : UntitledReasons.causeOf(reason);
        String fileName = row.getString(7);
        if (cause.kind().equals(ParkCause.REJECTED_ROWS) && fileName != null) {
            String key = keyOf(route, cause.kind() + "\n" + row.getLong(6));
            return new CauseGroup(
                    key, route, cause.kind(), "Rows of " + fileName + " were rejected.", 1, at, at, reason);
        }
        String key =
                keyOf(route, stored == null ? UntitledReasons.patternOf(reason) : cause.kind() + "\n" + cause.title());
        return new CauseGroup(key, route, cause.kind(), cause.title(), 1, at, at, reason);
    }

    private static String keyOf(String route, String cause) {
        return UUID.nameUUIDFromBytes((route + "\n" + cause).getBytes(UTF_8))
                .toString()
                .substring(0, 13)
                .replace("-", "");
    }
}
