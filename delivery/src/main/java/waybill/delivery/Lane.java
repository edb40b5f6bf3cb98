package waybill.delivery;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.Causes;

/** Moves the outbox entries of one target, oldest first. */
final class Lane {
    private static final int ROUND_ENTRIES = 1_000;
    private static final long ROUND_BYTES = 4L << 20;

    private final Database database;
    private final Clock clock;
    private final String target;
    private final Transport transport;
    private final SendFailures failures;

    Lane(Database database, Clock clock, String target, Transport transport) {
        this.database = database;
        this.clock = clock;
        this.target = target;
        this.transport = transport;
        this.failures = new SendFailures(database, clock, target);
    }

    /** Returns whether there was anything to send. */
    boolean relayOnce() throws Exception {
        Round round = new Round();
        database.read(sql -> {
            sql.scan(
                    "select id, message_id, parcel, headers, is_text, body from waybill_outbox where target = ? order by id",
                    round::add,
                    target);
            return round;
        });
        if (round.entryIds.isEmpty()) {
            return false;
        }
        Boundary.SENDING.reached();
        try {
            transport.send(round.parcels);
        } catch (Exception e) {
            failures.record(round.sendCounts.keySet(), Causes.describe(e));
            throw e;
        }
        Boundary.SENT.reached();
        database.change(sql -> {
            sql.update("delete from waybill_outbox where id in " + Sql.ids(round.entryIds));
            for (Map.Entry<Integer, List<Long>> group :
                    round.messagesBySendCount().entrySet()) {
                OpenWork.adjust(sql, group.getValue(), -group.getKey(), clock.instant());
            }
        });
        transport.forget(round.parcels);
        return true;
    }

    /** Whole parcels, until a bound is passed. */
    private static final class Round {
        private final List<Parcel> parcels = new ArrayList<>();
        private final List<Long> entryIds = new ArrayList<>();
        private final Map<Long, Integer> sendCounts = new HashMap<>();
        private long bytes;

        boolean add(ResultSet row) throws SQLException, IOException {
            String parcelId = row.getString(3);
            if (parcels.isEmpty() || !parcels.get(parcels.size() - 1).id().equals(parcelId)) {
                if (entryIds.size() >= ROUND_ENTRIES || bytes >= ROUND_BYTES) {
                    return false;
                }
                parcels.add(new Parcel(parcelId, new ArrayList<>()));
            }
            long messageId = row.getLong(2);
            Body body = Body.of(requireNonNullElse(row.getBytes(6), new byte[0]), row.getInt(5) == 1);
            parcels.get(parcels.size() - 1)
                    .items()
                    .add(new Parcel.Item(messageId, StoredJson.readHeaders(row.getString(4)), body));
            entryIds.add(row.getLong(1));
            sendCounts.merge(messageId, 1, Integer::sum);
            bytes += body.size();
            return true;
        }

        Map<Integer, List<Long>> messagesBySendCount() {
            Map<Integer, List<Long>> groups = new HashMap<>();
            sendCounts.forEach((id, count) ->
                    groups.computeIfAbsent(count, unused -> new ArrayList<>()).add(id));
            return groups;
        }
    }
}
