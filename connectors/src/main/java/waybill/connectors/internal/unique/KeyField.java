package waybill.connectors.internal.unique;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmItem;
import waybill.formats.ConfigNode;
import waybill.formats.xml.XPathQuery;

/** One named value of a business key, or of the content under it. */
record KeyField(String name, XPathQuery xpath, Type type, boolean optional) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})");
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    /** What two values may differ in, and still be the same. */
    enum Type {
        /** White space. */
        TEXT,
        /** Leading and trailing zeros. */
        DECIMAL,
        /** As a decimal, and a reason gives it with two places. */
        AMOUNT,
        /** Case and punctuation. */
        WORDS
    }

    static List<KeyField> allOf(ConfigNode map, Function<ConfigNode, XPathQuery> compiler) {
        List<KeyField> fields = new ArrayList<>();
        map.entries()
                .forEach((name, node) -> fields.add(
                        node.isScalar()
                                ? new KeyField(name, compiler.apply(node), Type.TEXT, false)
                                : new KeyField(
                                        name,
                                        compiler.apply(node.allowOnly("value", "type", "optional")
                                                .get("value")),
                                        node.find("type")
                                                .map(type -> type.choice(Type.class))
                                                .orElse(Type.TEXT),
                                        node.find("optional")
                                                .map(ConfigNode::flag)
                                                .orElse(false))));
        return fields;
    }

    /** Empty if the document has none. Several values are joined. */
    String valueIn(XdmItem context, XPathQuery.Variables variables) {
        StringJoiner all = new StringJoiner(" ");
        xpath.evaluate(context, variables).forEach(item -> all.add(item.getStringValue()));
        String text = (type == Type.WORDS ? NO_LETTER : SPACE)
                .matcher(all.toString())
                .replaceAll(" ")
                .strip();
        return switch (type) {
            case TEXT -> text;
            case DECIMAL, AMOUNT ->
                NUMBER.matcher(text).matches()
                        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
                        : text;
            case WORDS -> text.toUpperCase(Locale.ROOT);
        };
    }
}
