package waybill.delivery.internal.messages;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Arrival;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.record.Origin;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** What the record already holds about the arrivals of one batch. */
public final class DuplicateLookup {
    public record Earlier(long messageId, @Nullable String archived) {}

    private final Map<String, Earlier> arrivals = new HashMap<>();
    private final Map<String, Long> fingerprints = new HashMap<>();

    private DuplicateLookup() {}

    public static DuplicateLookup lookUp(Sql sql, String route, List<? extends Arrival> batch)
            throws SQLException, IOException {
        DuplicateLookup known = new DuplicateLookup();
        List<Object> keys = new ArrayList<>();
        List<Object> prints = new ArrayList<>(List.of(route));
        for (Arrival arrival : batch) {
            keys.add(arrival.key());
            String fingerprint = arrival.fingerprint();
            if (fingerprint != null) {
                prints.add(fingerprint);
            }
        }
        sql.scan(
                "select arrival, message_id, trace from waybill_trace where arrival in " + Sql.marks(keys.size()),
                row -> {
                    String archived = StoredJson.read(row.getString(3), Trace.class)
                            .origin()
                            .archived();
                    known.arrivals.put(row.getString(1), new Earlier(row.getLong(2), archived));
                    return true;
                },
                keys.toArray());
        if (prints.size() > 1) {
            sql.scan(
                    "select fingerprint, message_id from waybill_fingerprint where route = ? and fingerprint in "
                            + Sql.marks(prints.size() - 1),
                    row -> {
                        known.fingerprints.put(row.getString(1), row.getLong(2));
                        return true;
                    },
                    prints.toArray());
        }
        return known;
    }

    public @Nullable Earlier arrival(String key) {
        return arrivals.get(key);
    }

    /** The message that this fingerprint was delivered with. */
    public @Nullable Long original(@Nullable String fingerprint) {
        return fingerprints.get(fingerprint);
    }

    /** The key under which the source handed a message over. */
    public static @Nullable String arrivalOf(Sql sql, long id) throws SQLException, IOException {
        return sql.first(
                        "select arrival from waybill_trace where message_id = ? and arrival is not null",
                        row -> row.getString(1),
                        id)
                .orElse(null);
    }

    /** Counts a message of this batch as known to those behind it. */
    public void add(Outcome outcome) {
        Origin origin = outcome.trace().origin();
        if (outcome.identity().arrival() != null) {
            arrivals.put(outcome.identity().arrival(), new Earlier(outcome.id(), origin.archived()));
        }
        if (origin.fingerprint() != null && outcome.claimsFingerprint()) {
            fingerprints.put(origin.fingerprint(), outcome.id());
        }
    }
}
