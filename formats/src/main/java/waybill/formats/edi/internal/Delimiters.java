package waybill.formats.edi.internal;

import java.util.stream.IntStream;

/**
 * How one interchange is punctuated. A mark that it does without is {@link #NONE}.
 *
 * @param terminator a line feed if any line end ends a segment
 * @param lineEnd what follows each terminator, or stands for it if that is a line feed
 * @param advised whether a UNA segment lists them
 */
record Delimiters(
        Standard standard,
        char element,
        char component,
        char repetition,
        char release,
        char decimal,
        char terminator,
        String lineEnd,
        boolean advised) {
    static final char NONE = '\uFFFF';

    static final Delimiters X12 = new Delimiters(Standard.X12, '*', '>', '^', NONE, '.', '~', "", false);
    static final Delimiters EDIFACT = new Delimiters(Standard.EDIFACT, '+', ':', '*', '?', '.', '\'', "", false);

    /** The defaults of UNOB. */
    static final Delimiters INFORMATION_SEPARATORS =
            new Delimiters(Standard.EDIFACT, '\u001D', '\u001F', NONE, NONE, '.', '\u001C', "", false);

    /** Elements repeat from X12 version 00402 and EDIFACT syntax 4. Before those, the mark is plain text. */
    Delimiters forVersionOf(Fields header) {
        boolean repeats = standard == Standard.X12
                ? header.get(12).compareTo("00402") >= 0
                : header.get(1, 2).compareTo("4") >= 0;
        return repeats
                ? this
                : new Delimiters(standard, element, component, NONE, release, decimal, terminator, lineEnd, advised);
    }

    Delimiters withLineEnd(String other) {
        return new Delimiters(standard, element, component, repetition, release, decimal, terminator, other, advised);
    }

    /** With the separators that an ISA gives as its values. It must name one for components, even if a sender's did not. */
    Delimiters namedBy(Fields isa) {
        char usual = component != NONE
                ? component
                : (char) ">:<|"
                        .chars()
                        .filter(c -> !isMark((char) c))
                        .findFirst()
                        .orElseThrow();
        char named = isa.get(16).isEmpty() ? usual : isa.get(16).charAt(0);
        char repeats = isa.get(11).matches("\\p{Punct}") ? isa.get(11).charAt(0) : repetition;
        return new Delimiters(standard, element, named, repeats, release, decimal, terminator, lineEnd, advised);
    }

    boolean isMark(char c) {
        return c == element || c == component || c == repetition || c == release || c == terminator;
    }

    /** A terminator such as 0x85 is one byte, and must stay one. */
    boolean hasHighByte() {
        return IntStream.of(element, component, repetition, terminator).anyMatch(c -> c >= 128 && c < 256);
    }

    /** Whether no character has two meanings, and none could be part of a tag or a number. */
    boolean areDistinct() {
        String marks = ("" + element + component + repetition + release + terminator).replace("" + NONE, "");
        return element != NONE
                && terminator != NONE
                && !EdiText.isLineEnd(element)
                && marks.chars().distinct().count() == marks.length()
                && marks.chars().noneMatch(c -> c == ' ' || EdiText.isAlphanumeric(c));
    }

    /** All that follows a segment. */
    String ending() {
        return terminator == '\n' ? (lineEnd.isEmpty() ? "\n" : lineEnd) : terminator + lineEnd;
    }

    /** The UNA segment, or nothing. */
    String advice() {
        return advised
                ? ("UNA" + component + element + decimal + release + repetition + terminator).replace(NONE, ' ')
                : "";
    }
}
