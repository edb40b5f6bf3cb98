package waybill.connectors.table;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Map;
import java.util.regex.Pattern;
import net.sf.saxon.om.GroundedValue;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.s9api.XdmNode;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.ConfigXPaths;
import waybill.formats.BadInputException;
import waybill.formats.ConfigNode;
import waybill.formats.ValueType;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Money;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/** One column of a table, and the XPath that gives its value. */
record ColumnMapping(String name, @Nullable ValueType declaredType, boolean required, XPathQuery value) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})");
    private static final Pattern DATE_AND_REST =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d[:.\\d]*)?(Z|[+-]\\d\\d:?\\d\\d)?");

    static ColumnMapping of(String name, ConfigNode node, Xml xml, Map<String, String> namespaces) {
        if (node.isScalar()) {
            return new ColumnMapping(name, null, false, ConfigXPaths.compile(node, xml, namespaces));
        }
        node.allowOnly("type", "value", "required");
        return new ColumnMapping(
                name,
                node.find("type").map(type -> type.choice(ValueType.class)).orElse(null),
                node.find("required").map(ConfigNode::flag).orElse(false),
                ConfigXPaths.compile(node.get("value"), xml, namespaces));
    }

    ValueType type() {
        return requireNonNullElse(declaredType, ValueType.TEXT);
    }

    /** @param row the node that the row stands for, to name the place of a fault */
    @Nullable
    Object convert(GroundedValue result, ValueType type, Item row) {
        if (result.getLength() > 1) {
            throw fault(
                    result.itemAt(1),
                    row,
                    "there are " + result.getLength() + " values for " + name + ", which holds one");
        }
        String text =
                result.getLength() == 0 ? "" : result.itemAt(0).getStringValue().strip();
        if (text.isEmpty()) {
            if (required) {
                throw fault(row, row, value.text() + " is missing, and the column " + name + " needs it");
            }
            return null;
        }
        try {
            return switch (type) {
                case TEXT -> text;
                case INTEGER -> number(text, result.itemAt(0), row).longValueExact();
                case DECIMAL -> number(text, result.itemAt(0), row);
                // XPath drops the last zero of what it computes.
                case AMOUNT ->
                    result.itemAt(0) instanceof NodeInfo
                            ? number(text, result.itemAt(0), row)
                            : Money.withCents(number(text, result.itemAt(0), row));
                case DATE -> date(text);
            };
        } catch (ArithmeticException | DateTimeException | NumberFormatException e) {
            String expected = switch (type) {
                case DATE -> "a real date, written as 2026-01-31";
                case INTEGER -> "a whole number";
                default -> "a number, written as 1234.56";
            };
            throw fault(result.itemAt(0), row, BadInputException.quote(text) + " for " + name + " is not " + expected)
                    .titled("A value for " + name + " is not " + expected.split(",", 2)[0] + ".");
        }
    }

    private BigDecimal number(String text, Item item, Item row) {
        // XPath writes a large double with an exponent; in a document, 1E3 is more likely a mistake.
        if (item instanceof NodeInfo && !NUMBER.matcher(text).matches()) {
            throw new NumberFormatException();
        }
        BigDecimal number = new BigDecimal(text);
        if (!ValueType.fitsExactly(number) && type() != ValueType.INTEGER) {
            throw fault(
                    item,
                    row,
                    BadInputException.quote(text) + " for " + name + " has more than " + ValueType.MAX_DIGITS
                            + " digits, and would not be stored exactly");
        }
        return number;
    }

    private static LocalDate date(String text) {
        if (!DATE_AND_REST.matcher(text).matches()) {
            throw new DateTimeException(text);
        }
        return LocalDate.of(
                Integer.parseInt(text, 0, 4, 10), Integer.parseInt(text, 5, 7, 10), Integer.parseInt(text, 8, 10, 10));
    }

    private static BadInputException fault(Item item, Item row, String cause) {
        String reason = cause + ". Correct it and send it again.";
        Item place = item instanceof NodeInfo ? item : row;
        return place instanceof NodeInfo node
                ? XmlDocument.faultAt(CauseKind.BAD_VALUE, new XdmNode(node), reason)
                : new BadInputException(CauseKind.BAD_VALUE, reason);
    }
}
