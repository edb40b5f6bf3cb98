package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a message came from.
 *
 * @param checksum SHA-256 of the body, in hex; null if the body could not be read
 * @param archived the file's name in the archive
 * @param entry where in its route a part of a message starts; null for the top
 * @param fingerprint what makes a later message a duplicate of this one
 * @param needsCorrection whether running the body as it is would deliver something twice
 */
public record Origin(
        String source,
        long size,
        @Nullable String checksum,
        boolean text,
        @Nullable String archived,
        Map<String, String> headers,
        @Nullable String entry,
        @Nullable String fingerprint,
        boolean needsCorrection) {
    public Origin {
        headers = requireNonNullElse(headers, Map.of());
    }
}
