package waybill.formats.edi.internal;

import java.util.List;
import java.util.stream.Collectors;
import waybill.formats.BadInputException;

/**
 * Something wrong with the syntax or the envelopes of a file.
 *
 * @param text the place and the cause, as a sentence
 */
public record Fault(Kind kind, String text) {
    public enum Kind {
        COUNT,
        CONTROL_NUMBER,
        REPEATED_NUMBER,
        CUT_OFF,
        EMPTY,
        BROKEN
    }

    /** Whether a lenient sender gets away with it. */
    public boolean isPardonable() {
        return kind == Kind.COUNT || kind == Kind.CONTROL_NUMBER || kind == Kind.REPEATED_NUMBER;
    }

    /** The first few of these faults, and what to do about them. */
    public static String reasonFor(List<Fault> faults, String sender) {
        String next = faults.stream().allMatch(Fault::isPardonable)
                ? "Ask the sender to send it again, or retry it with a corrected body. If "
                        + BadInputException.quote(sender)
                        + " never mends this, add it to the lenient senders (param.lenient-edi-senders) and retry."
                : "Ask the sender to send it again, or retry it with a corrected body.";
        return faults.stream().limit(5).map(Fault::text).collect(Collectors.joining(" ", "", " " + next));
    }
}
