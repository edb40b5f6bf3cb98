package waybill.formats.edi.internal;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The start of an interchange, which tells its delimiters.
 *
 * @param skipped how many characters of UNA come before the header
 */
record Opening(Delimiters delimiters, int skipped) {
    private static final int WINDOW = 600;

    /** The padding may be collapsed or too long, so only the short elements tell an ISA from data such as VISA*01*. */
    private static final Pattern ISA = Pattern.compile(
            "ISA([^\\p{Alnum} ])(?:[\\w ]{0,2}\\1(?:(?!\\1).){0,60}\\1){4}[\\w ]{0,8}\\1[\\w ]{0,8}\\1(.?)\\1[\\w ]{0,6}\\1"
                    + "(?:(?!\\1).){1,80}\\1[\\d ]?\\1\\w?",
            Pattern.DOTALL);

    private static final Pattern UNB = Pattern.compile("UNB([+\\x1D])[A-Z]{4}(?:[:\\x1F]\\d|\\1)");

    /** Null unless an interchange starts at the next character. It takes nothing from the text. */
    static @Nullable Opening at(EdiText text) throws IOException {
        int first = text.peek(0);
        if ((first != 'I' && first != 'U') || !mayBeHeader(text)) {
            return null;
        }
        String window = text.window(WINDOW);
        String unwrapped = window.replace("\r", "").replace("\n", "");
        Opening found = first == 'I' ? x12(window, unwrapped) : edifact(window, unwrapped);
        return found != null && found.delimiters.areDistinct() ? found : null;
    }

    private static boolean mayBeHeader(EdiText text) throws IOException {
        StringBuilder start = new StringBuilder();
        for (int i = 0; i < 10 && start.length() < 4; i++) {
            if (!EdiText.isLineEnd(text.peek(i))) {
                start.append((char) text.peek(i));
            }
        }
        return start.length() == 4
                && !EdiText.isAlphanumeric(start.charAt(3))
                && List.of("ISA", "UNA", "UNB").contains(start.substring(0, 3));
    }

    private static @Nullable Opening x12(String window, String unwrapped) {
        Matcher isa = ISA.matcher(unwrapped);
        if (!isa.lookingAt()) {
            return null;
        }
        char element = isa.group(1).charAt(0);
        boolean hasIsa16 = unwrapped.startsWith(isa.group(1), isa.end());
        String rest = window.substring(indexAfter(window, isa.end() + (hasIsa16 ? 1 : 0)));
        String gap = rest.split("\\p{Alnum}", 2)[0];
        String marks = gap.chars()
                .filter(c -> !EdiText.isBlank(c))
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        if (marks.length() < 2) {
            // The one mark is ISA16 if lines end the segments, and the terminator if ISA16 is missing.
            String nextLine = EdiText.strip(
                    rest.substring(gap.length()).lines().findFirst().orElse(""));
            boolean endsLine = gap.chars().anyMatch(EdiText::isLineEnd);
            boolean terminates = !marks.isEmpty() && (!endsLine || marks.equals("~") || nextLine.contains(marks));
            marks = terminates ? Delimiters.NONE + marks : (marks.isEmpty() ? "" + Delimiters.NONE : marks) + "\n";
        }
        char repetition = isa.group(2).matches("[\\p{Alnum} ]?") || marks.contains(isa.group(2))
                ? Delimiters.NONE
                : isa.group(2).charAt(0);
        return new Opening(
                new Delimiters(
                        Standard.X12,
                        element,
                        marks.charAt(0),
                        repetition,
                        Delimiters.NONE,
                        '.',
                        marks.charAt(1),
                        "",
                        false),
                0);
    }

    private static @Nullable Opening edifact(String window, String unwrapped) {
        Matcher unb = UNB.matcher(unwrapped);
        if (unb.lookingAt()) {
            return new Opening(unb.group(1).equals("+") ? Delimiters.EDIFACT : Delimiters.INFORMATION_SEPARATORS, 0);
        }
        int header = unwrapped.indexOf("UNB");
        if (!unwrapped.startsWith("UNA")
                || header < 7
                || !unwrapped.startsWith(unwrapped.substring(4, 5), header + 3)) {
            return null;
        }
        String marks = unwrapped.substring(3, header);
        // An editor may have dropped the space that stands for no repetition separator.
        String last = EdiText.strip(marks.substring(4));
        boolean lineEnds = last.isEmpty() || (marks.length() == 5 && last.equals("*"));
        if (last.length() > 2) {
            return null;
        }
        char terminator = lineEnds ? '\n' : last.charAt(last.length() - 1);
        char repetition = last.length() == (lineEnds ? 1 : 2) ? last.charAt(0) : Delimiters.NONE;
        char release = marks.charAt(3) == ' ' ? Delimiters.NONE : marks.charAt(3);
        // Before syntax 4 the place is reserved, and senders fill it with anything.
        if (marks.substring(0, 4).indexOf(repetition) >= 0
                || repetition == terminator
                || EdiText.isAlphanumeric(repetition)) {
            repetition = Delimiters.NONE;
        }
        return new Opening(
                new Delimiters(
                        Standard.EDIFACT,
                        marks.charAt(1),
                        marks.charAt(0),
                        repetition,
                        release,
                        marks.charAt(2),
                        terminator,
                        "",
                        true),
                indexAfter(window, header));
    }

    /** The index after this many characters, not counting line ends. */
    private static int indexAfter(String text, int count) {
        int index = 0;
        for (int seen = 0; seen < count; index++) {
            seen += EdiText.isLineEnd(text.charAt(index)) ? 0 : 1;
        }
        return index;
    }
}
