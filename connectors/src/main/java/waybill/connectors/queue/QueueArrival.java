package waybill.connectors.queue;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Archive;
import waybill.delivery.Arrival;
import waybill.delivery.Body;

/**
 * A message from a queue.
 *
 * @param saved where a large body lies until it moves to the archive
 */
public record QueueArrival(
        String key,
        String name,
        String source,
        Body body,
        Map<String, String> headers,
        @Nullable String fingerprint,
        @Nullable String refusal,
        @Nullable Path saved)
        implements Arrival {

    @Override
    public @Nullable String archiveName(long id, Instant receivedAt) {
        return saved == null ? null : Archive.nameFor(id, receivedAt, name);
    }
}
