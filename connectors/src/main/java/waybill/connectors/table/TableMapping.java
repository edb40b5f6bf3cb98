package waybill.connectors.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.om.Item;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.ConfigXPaths;
import waybill.delivery.Table;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.Row;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/** How messages become the rows of one table: an entry of a file in {@code config/tables/}. */
final class TableMapping {
    private static final String NO_MESSAGE_COLUMN = "none";

    private final ConfigNode node;
    private final String name;
    private final @Nullable String messageColumn;
    private final List<String> key;
    private final @Nullable String database;
    private final @Nullable String currency;
    private final List<String> balances;
    private final List<ColumnMapping> columns = new ArrayList<>();
    private final XPathQuery rowNodes;
    /** Every row with every value, in one evaluation: several times faster than one for each cell. */
    private final XPathQuery allValues;

    private final @Nullable String recordType;
    private final @Nullable RepeatRule repeats;
    private final boolean loadWhileReading;
    private final Table documentTable;
    private final List<ValueType> documentTypes;
    private volatile @Nullable RecordPlan lastPlan;

    /** @param database null for the bus's own */
    TableMapping(ConfigNode node, Xml xml, @Nullable String database) {
        this.database = database;
        this.node = node.allowOnly(
                "table",
                "rows",
                "columns",
                "messageColumn",
                "key",
                "namespaces",
                "recordType",
                "repeats",
                "currency",
                "balances",
                "loadWhileReading");
        name = node.get("table").text();
        String declared = node.find("messageColumn").map(ConfigNode::text).orElse("message_id");
        messageColumn = declared.equals(NO_MESSAGE_COLUMN) ? null : declared;
        key = node.find("key").map(ConfigNode::items).orElse(List.of()).stream()
                .map(ConfigNode::text)
                .toList();
        Map<String, String> namespaces = ConfigXPaths.namespacesOf(node);
        node.get("columns")
                .entries()
                .forEach((column, value) -> columns.add(ColumnMapping.of(column, value, xml, namespaces)));
        if (columns.isEmpty()) {
            throw node.problem("the table " + name + " has no columns. List at least one.");
        }
        rowNodes = node.find("rows")
                .map(rows -> ConfigXPaths.compile(rows, xml, namespaces))
                .orElseGet(() -> xml.compile("/*", namespaces));
        allValues = xml.compile(
                "(" + rowNodes.text() + ") ! [., "
                        + columns.stream()
                                .map(column -> "(" + column.value().text() + ")")
                                .collect(joining(", ")) + "]",
                namespaces);
        currency = node.find("currency").map(this::columnNamed).orElse(null);
        balances = node.find("balances").map(ConfigNode::items).orElse(List.of()).stream()
                .map(this::columnNamed)
                .toList();
        documentTypes = columns.stream().map(ColumnMapping::type).toList();
        documentTable = table(documentTypes);
        recordType = node.find("recordType").map(ConfigNode::text).orElse(null);
        repeats = node.find("repeats")
                .map(rule -> new RepeatRule(rule, documentTable.columns()))
                .orElse(null);
        loadWhileReading = node.find("loadWhileReading").map(ConfigNode::flag).orElse(false);
        if (loadWhileReading && !documentTable.isTraceable()) {
            throw node.problem(
                    "loadWhileReading needs rows that can be taken back: with a messageColumn, and without a key.");
        }
        if (repeats != null && !key.isEmpty()) {
            throw node.problem(
                    "a row with a key replaces the one before it, and a repeat is skipped. Remove key or repeats.");
        }
    }

    private String columnNamed(ConfigNode named) {
        List<String> names = columns.stream().map(ColumnMapping::name).toList();
        if (!names.contains(named.text())) {
            throw named.problem(
                    "the mapping has no column " + named.text() + "." + Spelling.suggestion(named.text(), names));
        }

        return named.text();
    }

    /** The columns that are money, but whose sum would mean nothing. */
    List<String> balances() {
        return balances;
    }

    boolean loadsWhileReading() {
        return loadWhileReading && database == null;
    }

    Table shape() {
        return documentTable;
    }

    ConfigException problem(String cause) {
        return node.problem(cause);
    }

    @Nullable
    RepeatRule repeats() {
        return repeats;
    }

    /** Whether it maps this row of a table file. */
    boolean takes(Row.Accepted record) {
        return recordType == null || recordType.equals(record.type());
    }

    List<@Nullable Object[]> rowsOf(XmlDocument document, XPathQuery.Variables variables) {
        return rowsOf(document, variables, documentTypes);
    }

    /** Its columns take their types from the record's. */
    Table tableFor(Row.Accepted record) {
        return planFor(record.columns()).table;
    }

    /** A column that names a field of the record takes its value and type as they are, with no XML in between. */
    List<@Nullable Object[]> rowsOf(Row.Accepted record, Supplier<XmlDocument> asXml, XPathQuery.Variables variables) {
        RecordPlan plan = planFor(record.columns());
        if (!plan.direct) {
            return rowsOf(asXml.get(), variables, plan.types);
        }
        @Nullable Object[] values = new Object[plan.fields.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = record.values()[plan.fields[i]];
        }
        return Collections.singletonList(values);
    }

    private List<@Nullable Object[]> rowsOf(
            XmlDocument document, XPathQuery.Variables variables, List<ValueType> types) {
        List<@Nullable Object[]> mapped = new ArrayList<>();
        XdmValue rows;
        try {
            rows = allValues.evaluate(document.node(), variables);
        } catch (BadInputException e) {
            findFailingColumn(document, variables);
            throw e;
        }
        // On Saxon's own values: wrapping each cell costs as much as finding it.
        for (Item item : rows.getUnderlyingValue().asIterable()) {
            ArrayItem row = (ArrayItem) item;
            Item place = row.get(0).head();
            @Nullable Object[] values = new Object[columns.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = columns.get(i).convert(row.get(i + 1), types.get(i), place);
            }
            mapped.add(values);
        }
        return mapped;
    }

    /** Throws the same fault with the row's place and the one XPath that caused it. */
    private void findFailingColumn(XmlDocument document, XPathQuery.Variables variables) {
        for (XdmItem row : rowNodes.evaluate(document.node(), variables)) {
            columns.forEach(column -> column.value().evaluate(row, variables));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private RecordPlan planFor(List<Column> fields) {
        // Hashing the columns for every row of a large file would cost more than writing the row.
        RecordPlan plan = lastPlan;
        if (plan == null || plan.recordColumns != fields) {
            plan = new RecordPlan(fields);
            lastPlan = plan;
        }
        return plan;
    }

    private Table table(List<ValueType> types) {
        List<String> amounts = IntStream.range(0, columns.size())
                .filter(i -> types.get(i) == ValueType.AMOUNT)
                .mapToObj(i -> columns.get(i).name())
                .toList();
        return new Table(
                name,
                columns.stream().map(ColumnMapping::name).toList(),
                amounts,
                messageColumn,
                key,
                database,
                currency);
    }

    private final class RecordPlan {
        private final List<Column> recordColumns;
        private final int[] fields = new int[columns.size()];
        private final List<ValueType> types = new ArrayList<>();
        private final boolean direct;
        private final Table table;

        RecordPlan(List<Column> recordColumns) {
            this.recordColumns = recordColumns;
            List<String> names = recordColumns.stream().map(Column::name).toList();
            boolean allDirect = node.find("rows").isEmpty();
            for (int i = 0; i < fields.length; i++) {
                ColumnMapping column = columns.get(i);
                String xpath = column.value().text().strip();
                fields[i] = names.indexOf(xpath);
                if (fields[i] < 0 && node.find("rows").isEmpty() && xpath.matches("[\\p{L}_][\\w.-]*")) {
                    throw problem("the rows have no column " + xpath + "." + Spelling.suggestion(xpath, names));
                }
                ValueType given =
                        fields[i] < 0 ? null : recordColumns.get(fields[i]).type();
                types.add(column.declaredType() == null && given != null ? given : column.type());
                allDirect &= given == types.get(i) && !column.required();
            }
            direct = allDirect;
            table = table(types);
        }
    }
}
