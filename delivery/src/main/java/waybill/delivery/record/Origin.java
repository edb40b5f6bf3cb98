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
    /** Starts a fingerprint that was made from a key of the sender, and not from the content. */
    public static final String SENDER_KEY = "key:";

    public Origin {
        headers = requireNonNullElse(headers, Map.of());
    }

    /** The fingerprint that this message has with a body of this checksum. A sender's key stays what it is. */
    public @Nullable String fingerprintFor(String bodyChecksum) {
        // A file that could not be read, or was still growing, has no checksum, and so no fingerprint yet.
        boolean byContent =
                fingerprint == null ? checksum == null || needsCorrection : !fingerprint.startsWith(SENDER_KEY);
        return byContent ? bodyChecksum : fingerprint;
    }

    public Origin withFingerprint(@Nullable String other) {
        return new Origin(source, size, checksum, text, archived, headers, entry, other, needsCorrection);
    }
}
