package waybill.routes.internal.edi;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.messages.Parts;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Sql;

/** Finds the acknowledgements on record that answer a message, by the headers that a split by {@code edi} gives its parts. */
public final class Acknowledgements {
    private static final int MOST = 20;

    /**
     * @param type {@code 997} or {@code CONTRL}
     * @param ofOne whether it was looked up for one transaction, and not for a whole file
     */
    public record Found(long id, Origin origin, String type, String partner, boolean ofOne) {}

    private Acknowledgements() {}

    public static boolean isOne(Trace trace) {
        return trace.origin().headers().containsKey(EdiGate.ACKNOWLEDGEMENT);
    }

    /** For a transaction that of its interchange, for a file those of its interchanges, and for an acknowledgement itself. */
    public static List<Found> of(Sql sql, MessageRecord message, Trace trace) throws SQLException, IOException {
        if (isOne(trace)) {
            return List.of(found(message.id(), trace, false));
        }
        List<Found> all = new ArrayList<>();
        String key = keyOf(trace);
        Long file = message.parentId();
        if (key != null && file != null && Parts.isPart(trace)) {
            String wanted = EdiPart.acknowledgementKey(key.substring(0, key.lastIndexOf(' ')));
            Parts.scan(
                    sql,
                    file,
                    message.id(),
                    (id, part) -> !(wanted.equals(keyOf(part)) && all.add(found(id, part, true))));
        } else if (trace.parts() > 0 && trace.file() == null) {
            Parts.scan(sql, message.id(), 0, (id, part) -> {
                if (isOne(part)) {
                    all.add(found(id, part, false));
                }
                // The parts of any other split are not worth reading.
                return all.size() < MOST
                        && (keyOf(part) != null || part.origin().headers().containsKey(Provenance.FAULTS));
            });
        }
        return all;
    }

    private static @Nullable String keyOf(Trace trace) {
        return Provenance.of(trace.origin().headers()).key();
    }

    private static Found found(long id, Trace trace, boolean ofOne) {
        Map<String, String> headers = trace.origin().headers();
        return new Found(
                id,
                trace.origin(),
                headers.getOrDefault(EdiGate.TYPE, ""),
                headers.getOrDefault(EdiGate.PARTNER, ""),
                ofOne);
    }
}
