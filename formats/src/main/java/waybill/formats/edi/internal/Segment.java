package waybill.formats.edi.internal;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One segment as it was sent, less its terminator and any line ends that wrap it.
 *
 * @param tag empty if the text does not begin with one
 * @param number its place in the file, from 1; UNA does not count
 * @param fault what is wrong with the segment by itself
 */
record Segment(
        String tag,
        String text,
        Delimiters delimiters,
        long number,
        long line,
        boolean terminated,
        @Nullable Fault fault) {
    Standard standard() {
        return delimiters.standard();
    }

    Fault fault(Fault.Kind kind, String cause) {
        return new Fault(
                kind, "line " + line + ", segment " + number + (tag.isEmpty() ? "" : " (" + tag + ")") + ": " + cause);
    }

    Segment withFault(String cause) {
        return new Segment(tag, text, delimiters, number, line, terminated, fault(Fault.Kind.BROKEN, cause));
    }

    Fields fields() {
        if (tag.equals("ISA") && standard() == Standard.X12) {
            return isaFields();
        }
        Fields fields = new Fields(tag);
        StringBuilder value = new StringBuilder();
        int element = 1;
        int repetition = 1;
        int component = 1;
        for (int i = tag.length() + 1; i <= text.length(); i++) {
            char c = i < text.length() ? text.charAt(i) : delimiters.element();
            if (c == delimiters.release() && i + 1 < text.length() && isReleasable(text.charAt(i + 1))) {
                value.append(text.charAt(++i));
            } else if (c == delimiters.release() || !delimiters.isMark(c)) {
                value.append(c);
            } else {
                fields.put(new Fields.Place(element, repetition, component), value.toString());
                value.setLength(0);
                component = c == delimiters.component() ? component + 1 : 1;
                repetition = c == delimiters.element() ? 1 : c == delimiters.repetition() ? repetition + 1 : repetition;
                element += c == delimiters.element() ? 1 : 0;
            }
        }
        return fields;
    }

    /** Senders release the asterisk also where it is no delimiter. Before a letter or a space, a question mark is text. */
    private boolean isReleasable(char c) {
        return delimiters.isMark(c) || c == '*';
    }

    /** ISA has no components, and its ISA16, like an ISA11 that separates repetitions, is a delimiter and no value. */
    private Fields isaFields() {
        Fields fields = new Fields(tag);
        String[] elements = text.split(Pattern.quote(String.valueOf(delimiters.element())), -1);
        for (int i = 1; i < Math.min(elements.length, 16); i++) {
            if (i != 11 || elements[i].chars().allMatch(EdiText::isAlphanumeric)) {
                fields.set(i, EdiText.strip(elements[i]));
            }
        }
        return fields;
    }
}
