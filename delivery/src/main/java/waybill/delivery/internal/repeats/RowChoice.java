package waybill.delivery.internal.repeats;

import java.util.Map;
import java.util.Optional;

/** Which rows a person has asked a retry to load. */
public enum RowChoice {
    /** Nobody has asked: repeats are skipped on evidence, and in doubt the message is parked. */
    BY_EVIDENCE,
    /** What may be a repeat is one. */
    NEW_ROWS,
    ALL_ROWS;

    /** By the word of the API: {@code new}, {@code all}, or none. */
    public static Optional<RowChoice> named(String word) {
        return Optional.ofNullable(
                Map.of("", BY_EVIDENCE, "new", NEW_ROWS, "all", ALL_ROWS).get(word));
    }
}
