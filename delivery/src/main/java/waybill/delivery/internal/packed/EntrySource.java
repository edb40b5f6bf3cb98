package waybill.delivery.internal.packed;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.delivery.Body;
import waybill.delivery.record.Origin;

/**
 * Where an entry came from, as its origin says it. The record keeps no copy of a large entry, and finds its bytes by this,
 * so the wording is a stored format.
 */
public record EntrySource(int number, long archiveId) {
    private static final Pattern WORDS = Pattern.compile("entry (\\d+) of message (\\d+)");

    /** Empty for any message but an entry that is too large for the record. */
    public static Optional<EntrySource> ofLarge(Origin origin) {
        if (origin.size() <= Body.IN_MEMORY_BYTES) {
            return Optional.empty();
        }
        Matcher words = WORDS.matcher(origin.source());
        return words.matches()
                ? Optional.of(new EntrySource(Integer.parseInt(words.group(1)), Long.parseLong(words.group(2))))
                : Optional.empty();
    }

    public String words() {
        return "entry " + number + " of message " + archiveId;
    }
}
