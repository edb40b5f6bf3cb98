package waybill.formats;

import waybill.formats.internal.CauseKind;

/** Writes text so that an XML parser reads the same text back. */
public final class XmlEscape {
    private XmlEscape() {}

    /** @param line where the text stands in its file, to place a character that XML cannot carry */
    public static void text(String text, StringBuilder xml, long line) {
        escape(text, false, xml, line);
    }

    public static void attribute(String text, StringBuilder xml, long line) {
        escape(text, true, xml, line);
    }

    private static void escape(String text, boolean attribute, StringBuilder xml, long line) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == '<' || next == '>' || next == '&') {
                xml.append(next == '&' ? "&amp;" : next == '<' ? "&lt;" : "&gt;");
            } else if (next == '\r' || (attribute && (next == '"' || next == '\n' || next == '\t'))) {
                xml.append("&#").append((int) next).append(';');
            } else if ((next < ' ' && next != '\n' && next != '\t') || next >= '\uFFFE') {
                throw BadInputException.at(
                        CauseKind.BAD_VALUE,
                        line,
                        BadInputException.quote(text)
                                + " holds a control character, which XML cannot carry. Remove it.");
            } else {
                xml.append(next);
            }
        }
    }
}
