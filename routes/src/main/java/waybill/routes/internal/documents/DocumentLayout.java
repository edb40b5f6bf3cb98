package waybill.routes.internal.documents;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmValue;
import waybill.connectors.internal.ConfigXPaths;
import waybill.formats.ConfigNode;
import waybill.formats.ValueType;
import waybill.formats.internal.Money;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/** What is shown of one kind of document: the XPaths of a file in {@code config/documents/}. */
final class DocumentLayout {
    static final List<String> KEYS = List.of("root", "title", "fields", "lists", "totals", "namespaces");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})");

    private record Value(String name, ValueType type, XPathQuery xpath) {
        String typeName() {
            return type.name().toLowerCase(Locale.ROOT);
        }

        /** What is no number stays as it was sent, since that may be why the message is parked. */
        String in(XdmItem context, XPathQuery.Variables variables) {
            String text = textOf(xpath, context, variables);
            if ((type != ValueType.AMOUNT && type != ValueType.DECIMAL)
                    || !NUMBER.matcher(text).matches()) {
                return text;
            }
            BigDecimal number = new BigDecimal(text).stripTrailingZeros();
            return (type == ValueType.AMOUNT ? Money.padded(number) : number).toPlainString();
        }
    }

    private record ListLayout(String name, XPathQuery rows, Optional<XPathQuery> key, List<Value> columns) {}

    private final Function<ConfigNode, XPathQuery> compiler;
    private final XPathQuery root;
    private final XPathQuery title;
    private final List<Value> fields;
    private final List<ListLayout> lists = new ArrayList<>();
    private final List<Value> totals;

    DocumentLayout(ConfigNode file, Xml xml) {
        Map<String, String> namespaces = ConfigXPaths.namespacesOf(file);
        compiler = xpath -> ConfigXPaths.compile(xpath, xml, namespaces);
        root = compiler.apply(file.get("root"));
        title = compiler.apply(file.get("title"));
        fields = file.find("fields").map(this::valuesOf).orElse(List.of());
        totals = file.find("totals").map(this::valuesOf).orElse(List.of());
        file.find("lists")
                .map(ConfigNode::entries)
                .orElse(Map.of())
                .forEach((name, list) -> lists.add(new ListLayout(
                        name,
                        compiler.apply(list.allowOnly("rows", "key", "columns").get("rows")),
                        list.find("key").map(compiler),
                        valuesOf(list.get("columns")))));
    }

    /** Empty unless the XML holds exactly one document of this kind. */
    Optional<Document> read(XmlDocument xml, XPathQuery.Variables variables) {
        XdmValue roots = root.evaluate(xml.node(), variables);
        if (roots.size() != 1) {
            return Optional.empty();
        }
        XdmItem top = roots.itemAt(0);
        return Optional.of(new Document(
                textOf(title, top, variables),
                fieldsIn(top, fields, variables),
                lists.stream().map(list -> listIn(top, list, variables)).toList(),
                fieldsIn(top, totals, variables)));
    }

    private List<Value> valuesOf(ConfigNode map) {
        List<Value> values = new ArrayList<>();
        map.entries()
                .forEach((name, node) -> values.add(
                        node.isScalar()
                                ? new Value(name, ValueType.TEXT, compiler.apply(node))
                                : new Value(
                                        name,
                                        node.allowOnly("type", "value")
                                                .find("type")
                                                .map(type -> type.choice(ValueType.class))
                                                .orElse(ValueType.TEXT),
                                        compiler.apply(node.get("value")))));
        return values;
    }

    private static List<Document.Field> fieldsIn(XdmItem top, List<Value> values, XPathQuery.Variables variables) {
        return values.stream()
                .map(value -> new Document.Field(value.name(), value.typeName(), value.in(top, variables)))
                .filter(field -> !field.value().isEmpty())
                .toList();
    }

    private static Document.Listing listIn(XdmItem top, ListLayout list, XPathQuery.Variables variables) {
        List<Document.Line> rows = new ArrayList<>();
        for (XdmItem row : list.rows().evaluate(top, variables)) {
            String key = list.key().map(xpath -> textOf(xpath, row, variables)).orElse("");
            rows.add(new Document.Line(
                    key.isEmpty() ? list.name() + " " + (rows.size() + 1) : key,
                    list.columns().stream()
                            .map(column -> column.in(row, variables))
                            .toList()));
        }
        return new Document.Listing(
                list.name(),
                list.columns().stream()
                        .map(column -> new Document.Column(column.name(), column.typeName()))
                        .toList(),
                rows);
    }

    private static String textOf(XPathQuery xpath, XdmItem context, XPathQuery.Variables variables) {
        StringJoiner all = new StringJoiner(", ");
        for (XdmItem item : xpath.evaluate(context, variables)) {
            if (!item.getStringValue().isBlank()) {
                all.add(item.getStringValue().strip());
            }
        }
        return all.toString();
    }
}
