package waybill.routes.internal.edi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.edi.internal.Acknowledgement;
import waybill.formats.edi.internal.Interchange;

/**
 * What the parts of one interchange share.
 *
 * @param repeats the message that has had this interchange before; null if it is new
 * @param acknowledgement null if it has had one
 * @param firstParts the ids of its parts where it first stands in this file; null unless it stands there again
 */
record Receipt(
        Interchange interchange,
        @Nullable Long repeats,
        @Nullable Acknowledgement acknowledgement,
        @Nullable List<Long> firstParts) {
    void remember(long partId) {
        if (repeats == null && firstParts != null) {
            firstParts.add(partId);
        }
    }

    /** For a repeat: the message of which this part is a duplicate, as closely as that is known. */
    long firstOfPart(int place) {
        return firstParts != null && place < firstParts.size() ? firstParts.get(place) : requireNonNull(repeats);
    }
}
