package waybill.formats.edi.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where X12 and EDIFACT keep the same things. Each list is in the order of {@link Level}. */
public enum Standard {
    X12(List.of("ISA", "GS", "ST"), List.of("IEA", "GE", "SE"), List.of(13, 6, 2), 6, 8),
    EDIFACT(List.of("UNB", "UNG", "UNH"), List.of("UNZ", "UNE", "UNT"), List.of(5, 5, 1), 2, 3);

    private final List<String> headers;
    private final List<String> trailers;
    private final List<Integer> controlElements;
    private final int senderElement;
    private final int receiverElement;

    Standard(List<String> headers, List<String> trailers, List<Integer> controlElements, int sender, int receiver) {
        this.headers = headers;
        this.trailers = trailers;
        this.controlElements = controlElements;
        this.senderElement = sender;
        this.receiverElement = receiver;
    }

    String header(Level level) {
        return headers.get(level.ordinal());
    }

    String trailer(Level level) {
        return trailers.get(level.ordinal());
    }

    /** The envelope that a segment with this tag opens. */
    @Nullable
    Level openedBy(String tag) {
        return headers.contains(tag) ? Level.values()[headers.indexOf(tag)] : null;
    }

    @Nullable
    Level closedBy(String tag) {
        return trailers.contains(tag) ? Level.values()[trailers.indexOf(tag)] : null;
    }

    /** The element of the header that holds the control number. A trailer has its count first, and the number second. */
    int controlElement(Level level) {
        return controlElements.get(level.ordinal());
    }

    String senderOf(Fields interchange) {
        return interchange.get(senderElement);
    }

    String receiverOf(Fields interchange) {
        return interchange.get(receiverElement);
    }

    /** {@code 850} or {@code ORDERS}. A TA1 has no header, and is its own type. */
    String typeOf(Fields transaction) {
        return openedBy(transaction.tag()) == null ? transaction.tag() : transaction.get(this == X12 ? 1 : 2);
    }
}
