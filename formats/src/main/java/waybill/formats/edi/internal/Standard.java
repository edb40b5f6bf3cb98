package waybill.formats.edi.internal;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where X12 and EDIFACT keep the same things. */
public enum Standard {
    X12,
    EDIFACT;

    private static final List<Level> LEVELS = List.of(Level.values());

    String header(Level level) {
        return switch (level) {
            case INTERCHANGE -> this == X12 ? "ISA" : "UNB";
            case GROUP -> this == X12 ? "GS" : "UNG";
            case TRANSACTION -> this == X12 ? "ST" : "UNH";
        };
    }

    String trailer(Level level) {
        return switch (level) {
            case INTERCHANGE -> this == X12 ? "IEA" : "UNZ";
            case GROUP -> this == X12 ? "GE" : "UNE";
            case TRANSACTION -> this == X12 ? "SE" : "UNT";
        };
    }

    /** The element of the header that holds the control number. A trailer has its count first, and the number second. */
    int controlElement(Level level) {
        return switch (level) {
            case INTERCHANGE -> this == X12 ? 13 : 5;
            case GROUP -> this == X12 ? 6 : 5;
            case TRANSACTION -> this == X12 ? 2 : 1;
        };
    }

    /** The envelope that a segment with this tag opens. */
    @Nullable
    Level openedBy(String tag) {
        return find(level -> header(level).equals(tag));
    }

    @Nullable
    Level closedBy(String tag) {
        return find(level -> trailer(level).equals(tag));
    }

    private static @Nullable Level find(Predicate<Level> wanted) {
        for (Level level : LEVELS) {
            if (wanted.test(level)) {
                return level;
            }
        }
        return null;
    }

    String senderOf(Fields interchange) {
        return interchange.get(this == X12 ? 6 : 2);
    }

    String receiverOf(Fields interchange) {
        return interchange.get(this == X12 ? 8 : 3);
    }

    /** {@code 850} or {@code ORDERS}. A TA1 has no header, and is its own type. */
    String typeOf(Fields transaction) {
        return openedBy(transaction.tag()) == null ? transaction.tag() : transaction.get(this == X12 ? 1 : 2);
    }
}
