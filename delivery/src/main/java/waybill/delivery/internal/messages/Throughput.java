package waybill.delivery.internal.messages;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/**
 * How many messages each route has taken in and parked over time. The transaction that records them also counts them, with
 * one row for the batch, so the counts are exact after a crash and among nodes, and outlive the messages.
 */
public final class Throughput {
    /** The slots of the last hour. */
    public static final Duration FINE = Duration.ofSeconds(5);
    /** Older slots. The hours and days of every time zone are made of whole quarters of an hour. */
    private static final Duration COARSE = Duration.ofMinutes(15);

    private static final Duration FINE_FOR = Duration.ofHours(1);
    private static final String TABLE = "waybill_throughput (at, route, handled, parked)";
    private static final String ADDING = " on conflict (at, route) do update set"
            + " handled = waybill_throughput.handled + excluded.handled, parked = waybill_throughput.parked + excluded.parked";

    /** The counts of one route, in the slot that starts then. */
    public record Slot(Instant at, String route, long handled, long parked) {}

    private record Key(long at, String route) {}

    private static final class Counts {
        long handled;
        long parked;
    }

    private final Map<Key, Counts> unwritten = new HashMap<>();

    Throughput() {}

    /** The slots that start in this time, oldest first. */
    public static List<Slot> between(Database database, Instant from, Instant to) {
        return database.read(sql -> sql.list(
                "select at, route, handled, parked from waybill_throughput where at >= ? and at < ? order by at",
                row -> new Slot(Instant.ofEpochMilli(row.getLong(1)), row.getString(2), row.getLong(3), row.getLong(4)),
                from.toEpochMilli(),
                to.toEpochMilli()));
    }

    /** Joins old slots, so that a route keeps at most 96 rows a day. */
    public static void coarsen(Database database, Instant now) {
        String offset = "at % " + COARSE.toMillis();
        String old =
                " from waybill_throughput where at < " + now.minus(FINE_FOR).toEpochMilli() + " and " + offset + " > 0";
        if (database.read(sql -> sql.number("select 1" + old + " limit 1")) == 1) {
            database.change(sql -> {
                sql.update("insert into " + TABLE + " select at - " + offset + ", route, sum(handled), sum(parked)"
                        + old + " group by 1, 2" + ADDING);
                sql.update("delete" + old);
            });
        }
    }

    void handled(String route, long at) {
        countsOf(route, at).handled++;
    }

    void parked(String route, long at) {
        countsOf(route, at).parked++;
    }

    void write(Sql sql) throws SQLException {
        for (Map.Entry<Key, Counts> slot : unwritten.entrySet()) {
            sql.update(
                    "insert into " + TABLE + " values (?, ?, ?, ?)" + ADDING,
                    slot.getKey().at(),
                    slot.getKey().route(),
                    slot.getValue().handled,
                    slot.getValue().parked);
        }
        unwritten.clear();
    }

    private Counts countsOf(String route, long at) {
        return unwritten.computeIfAbsent(new Key(at - at % FINE.toMillis(), route), unused -> new Counts());
    }
}
