package waybill.connectors.remote;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Archive;
import waybill.delivery.Arrival;
import waybill.delivery.Body;

/** A partner's file, with the local copy that becomes its original in the archive. */
record RemoteArrival(
        String source,
        Download download,
        Body body,
        @Nullable String refusal) implements Arrival {
    @Override
    public String name() {
        return RemoteNames.shown(download.name());
    }

    @Override
    public String key() {
        return "r" + Long.toHexString(download.stamp().modified()) + "."
                + Body.of(source + "/" + name() + "/" + body.checksum())
                        .checksum()
                        .substring(0, 24);
    }

    @Override
    public String fingerprint() {
        return body.checksum();
    }

    @Override
    public String archiveName(long id, Instant receivedAt) {
        return Archive.nameFor(id, receivedAt, name());
    }
}
