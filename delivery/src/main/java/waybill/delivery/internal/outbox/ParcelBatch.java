package waybill.delivery.internal.outbox;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import waybill.delivery.Body;
import waybill.delivery.Parcel;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/** The oldest outbox entries of one target: whole parcels, until a bound is passed. */
final class ParcelBatch {
    static final int MOST_ENTRIES = 1_000;
    private static final long MOST_BYTES = 4L << 20;

    private final List<Parcel> parcels = new ArrayList<>();
    private final List<Long> entryIds = new ArrayList<>();
    private long bytes;

    private ParcelBatch() {}

    static ParcelBatch read(Sql sql, String target) throws SQLException, IOException {
        ParcelBatch batch = new ParcelBatch();
        sql.scan(
                "select id, message_id, parcel, headers, is_text, body from waybill_outbox where target = ? and refused = 0 order by id",
                batch::add,
                target);
        return batch;
    }

    ParcelBatch first(int mostParcels) {
        ParcelBatch head = new ParcelBatch();
        head.parcels.addAll(parcels.subList(0, Math.min(mostParcels, parcels.size())));
        int entries =
                head.parcels.stream().mapToInt(parcel -> parcel.items().size()).sum();
        head.entryIds.addAll(entryIds.subList(0, entries));
        return head;
    }

    List<Parcel> parcels() {
        return parcels;
    }

    Set<Long> messageIds() {
        return parcels.stream()
                .flatMap(parcel -> parcel.items().stream())
                .map(Parcel.Item::messageId)
                .collect(Collectors.toSet());
    }

    List<Long> entryIds() {
        return entryIds;
    }

    private boolean add(ResultSet row) throws SQLException, IOException {
        String parcelId = row.getString(3);
        if (parcels.isEmpty() || !parcels.get(parcels.size() - 1).id().equals(parcelId)) {
            if (entryIds.size() >= MOST_ENTRIES || bytes >= MOST_BYTES) {
                return false;
            }
            parcels.add(new Parcel(parcelId, new ArrayList<>()));
        }
        Body body = Body.of(requireNonNullElse(row.getBytes(6), new byte[0]), row.getInt(5) == 1);
        parcels.get(parcels.size() - 1)
                .items()
                .add(new Parcel.Item(row.getLong(2), StoredJson.readHeaders(row.getString(4)), body));
        entryIds.add(row.getLong(1));
        bytes += body.size();
        return true;
    }
}
