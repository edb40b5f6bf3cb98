package waybill.formats.table;

import java.math.BigDecimal;
import waybill.formats.XmlEscape;

/** A row as XML, for XPath rules and for queues: {@code <record><amount>50.00</amount></record>}. */
public final class RecordXml {
    private RecordXml() {}

    /** Empty cells have no element. */
    public static String write(Row.Accepted row) {
        StringBuilder xml = new StringBuilder("<record");
        if (row.type() != null) {
            // A format allows only plain names for its types.
            xml.append(" type=\"").append(row.type()).append('"');
        }
        xml.append('>');
        for (int i = 0; i < row.columns().size(); i++) {
            Object value = row.values()[i];
            if (value != null) {
                String name = row.columns().get(i).name();
                xml.append('<').append(name).append('>');
                escape(value instanceof BigDecimal number ? number.toPlainString() : value.toString(), xml, row.line());
                xml.append("</").append(name).append('>');
            }
        }
        return xml.append("</record>").toString();
    }

    public static void escape(String text, StringBuilder xml, long line) {
        XmlEscape.text(text, xml, line);
    }
}
