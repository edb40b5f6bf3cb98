package waybill.connectors.folder;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.internal.ParkCause;

/** A file that changed after it was taken. It is parked as a message of its own, so that nothing is short in silence. */
record ChangedFile(GrowthWatch.Changed change, String source, Body body) implements Arrival {
    @Override
    public String key() {
        return "g" + change.messageId() + "." + body.checksum().substring(0, 12);
    }

    @Override
    public String name() {
        return change.found().name();
    }

    @Override
    public Map<String, String> headers() {
        return FileArrival.headersOf(change.found());
    }

    /** A file of the folder itself gets its fingerprint from the body that it is retried with. */
    @Override
    public @Nullable String fingerprint() {
        return change.found().subfolder() == null ? null : FileArrival.fingerprintOf(change.found(), body);
    }

    @Override
    public ParkCause refusalCause() {
        return ParkCause.CHANGED_FILE;
    }

    @Override
    public String refusal() {
        long taken = change.taken().size();
        String what =
                body.size() > taken ? "grew from " + taken + " to " + body.size() + " bytes" : "was written again";
        return "The file " + what + " after it was taken as message " + change.messageId()
                + ". If that message was parked, retry this one; otherwise retry this one with a body of only what is new."
                + " Raise inbox.settle, or have the sender rename its files into place.";
    }

    @Override
    public String archiveName(long id, Instant receivedAt) {
        return change.archived();
    }

    @Override
    public Long changeOf() {
        return change.messageId();
    }
}
