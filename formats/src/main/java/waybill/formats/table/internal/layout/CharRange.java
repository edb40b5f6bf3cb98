package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.formats.ConfigNode;

/** The characters of a fixed-width line from {@code start} up to, but without, {@code end}; counted from 0. */
record CharRange(int start, int end) {
    private static final Pattern TEXT = Pattern.compile("([1-9]\\d{0,5})(?: ?- ?(\\d{1,6}))?");

    static CharRange of(ConfigNode node) {
        Matcher range = TEXT.matcher(node.text());
        if (range.matches()) {
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            if (last >= first) {
                return new CharRange(first - 1, last);
            }
        }
        throw node.problem(quote(node.text())
                + " is not a range of characters. Give the first and the last, counted from 1, as in 11-20.");
    }

    /** As much of it as the line has. */
    String cut(int[] line) {
        return start >= line.length ? "" : new String(line, start, Math.min(end, line.length) - start);
    }
}
