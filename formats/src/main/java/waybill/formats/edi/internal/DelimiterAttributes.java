package waybill.formats.edi.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import waybill.formats.BadInputException;
import waybill.formats.XmlEscape;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlCursor;

/** An interchange's delimiters as attributes. XML cannot carry most control characters, so they are spelled {@code U+001C}. */
final class DelimiterAttributes {
    private static final Map<String, String> LINE_ENDS = Map.of("none", "", "LF", "\n", "CRLF", "\r\n", "CR", "\r");

    private DelimiterAttributes() {}

    static void write(Delimiters marks, StringBuilder xml) {
        write("elementSeparator", marks.element(), xml);
        write("componentSeparator", marks.component(), xml);
        write("repetitionSeparator", marks.repetition(), xml);
        write("segmentTerminator", marks.terminator(), xml);
        if (marks.standard() == Standard.EDIFACT) {
            write("releaseCharacter", marks.release(), xml);
            write("decimalMark", marks.decimal(), xml);
            xml.append(" una=\"").append(marks.advised()).append('"');
        }
        LINE_ENDS.forEach(
                (name, lineEnd) -> xml.append(lineEnd.equals(marks.lineEnd()) ? " lineEnd=\"" + name + '"' : ""));
    }

    /** One that is left out is the standard's usual one, and an empty one is none. */
    static Delimiters read(XmlCursor xml, Standard standard) {
        boolean edifact = standard == Standard.EDIFACT;
        Delimiters usual = edifact ? Delimiters.EDIFACT : Delimiters.X12;
        String lineEnd = LINE_ENDS.get(requireNonNullElse(xml.attribute("lineEnd"), "none"));
        if (lineEnd == null) {
            throw BadInputException.at(
                    CauseKind.UNWRITABLE, xml.line(), "lineEnd is not known. Write none, LF, CRLF or CR.");
        }
        return new Delimiters(
                standard,
                read(xml, "elementSeparator", usual.element()),
                read(xml, "componentSeparator", usual.component()),
                read(xml, "repetitionSeparator", usual.repetition()),
                edifact ? read(xml, "releaseCharacter", usual.release()) : Delimiters.NONE,
                read(xml, "decimalMark", usual.decimal()),
                read(xml, "segmentTerminator", usual.terminator()),
                lineEnd,
                edifact && !"false".equals(xml.attribute("una")));
    }

    private static void write(String name, char mark, StringBuilder xml) {
        xml.append(' ').append(name).append("=\"");
        if (mark != Delimiters.NONE) {
            boolean plain = !Character.isISOControl(mark) && !Character.isSurrogate(mark) && mark != '\uFFFE';
            XmlEscape.attribute(plain ? String.valueOf(mark) : "U+%04X".formatted((int) mark), xml, 1);
        }
        xml.append('"');
    }

    private static char read(XmlCursor xml, String name, char usual) {
        String value = requireNonNullElse(xml.attribute(name), String.valueOf(usual));
        if (value.matches("U\\+\\p{XDigit}{4}")) {
            return (char) Integer.parseInt(value.substring(2), 16);
        }
        if (value.length() > 1) {
            throw BadInputException.at(
                    CauseKind.UNWRITABLE,
                    xml.line(),
                    name + " is " + BadInputException.quote(value) + ". Write one character, or its code: U+001C.");
        }
        return value.isEmpty() ? Delimiters.NONE : value.charAt(0);
    }
}
