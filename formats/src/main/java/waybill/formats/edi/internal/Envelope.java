package waybill.formats.edi.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group or an interchange, as its transactions know it.
 *
 * @param faultyEnd null if nothing is wrong with it
 */
record Envelope(Level level, Segment header, Event.@Nullable Close faultyEnd) {
    List<Fault> faults() {
        return faultyEnd == null ? List.of() : faultyEnd.faults();
    }

    /** What closes it around a single transaction: a sound trailer, or the faulty one as it was sent, which may be none. */
    @Nullable
    Segment trailerForOne() {
        if (faultyEnd != null) {
            return faultyEnd.trailer();
        }
        Delimiters marks = header.delimiters();
        StringBuilder text = new StringBuilder(marks.standard().trailer(level) + marks.element() + 1 + marks.element());
        for (char c :
                header.fields().get(marks.standard().controlElement(level)).toCharArray()) {
            text.append(marks.isMark(c) && marks.release() != Delimiters.NONE ? "" + marks.release() : "")
                    .append(c);
        }
        return new Segment(
                marks.standard().trailer(level), text.toString(), marks, header.number(), header.line(), true, null);
    }
}
