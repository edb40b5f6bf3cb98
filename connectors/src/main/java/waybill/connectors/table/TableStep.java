package waybill.connectors.table;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.ExchangeVariables;
import waybill.connectors.Handlings;
import waybill.connectors.Records;
import waybill.connectors.internal.RowFile;
import waybill.delivery.Handling;
import waybill.delivery.Table;
import waybill.delivery.internal.repeats.RowKey;
import waybill.formats.BadInputException;
import waybill.formats.table.Row;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.XmlDocument;

/** Adds the rows that the mappings make of a body: of a document, of a table file's rows, or of one of those in a split. */
final class TableStep implements Processor {
    private final List<TableMapping> mappings;
    private final Bodies bodies;

    /** The keys of a whole file under one mapping. Equal for each of its rows, also across a split, so that it is judged once. */
    private record FileKeys(
            RowFile file,
            TableMapping mapping,
            RepeatRule rule,
            Function<Row.Accepted, List<@Nullable Object[]>> rowsOf)
            implements Iterable<RowKey> {
        @Override
        public Iterator<RowKey> iterator() {
            return StreamSupport.stream(file.readAhead().spliterator(), false)
                    .filter(mapping::takes)
                    .flatMap(record -> rowsOrNone(record).stream())
                    .map(rule::keyOf)
                    .iterator();
        }

        /** A row that cannot be mapped fails when its turn comes. */
        private List<@Nullable Object[]> rowsOrNone(Row.Accepted record) {
            try {
                return rowsOf.apply(record);
            } catch (BadInputException itsOwnFailure) {
                return List.of();
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof FileKeys keys && keys.file.equals(file) && keys.mapping.equals(mapping);
        }

        @Override
        public int hashCode() {
            return file.hashCode();
        }
    }

    TableStep(List<TableMapping> mappings, Bodies bodies) {
        this.mappings = mappings;
        this.bodies = bodies;
    }

    @Override
    public void process(Exchange exchange) {
        Handling handling = Handlings.of(exchange);
        XPathQuery.Variables variables = new ExchangeVariables(exchange);
        Object body = exchange.getMessage().getBody();
        for (TableMapping mapping : mappings) {
            if (mapping.loadsWhileReading()) {
                handling.sink().allowEarlyRowsIn(mapping.shape().label());
            }
        }
        if (body instanceof Records records) {
            for (Iterator<Row.Accepted> each = records.iterator(); handling.parkReason() == null && each.hasNext(); ) {
                addRecord(each.next(), records instanceof RowFile file ? file : null, exchange, variables, handling);
            }
            exchange.setRouteStop(handling.parkReason() != null);
        } else if (body instanceof Row.Accepted record) {
            exchange.setRouteStop(!addRecord(
                    record, (RowFile) exchange.getProperty(RowFile.PROPERTY), exchange, variables, handling));
        } else {
            XmlDocument document = bodies.document(exchange);
            for (TableMapping mapping : mappings) {
                add(mapping, mapping.shape(), mapping.rowsOf(document, variables), null, handling);
            }
        }
    }

    /** Returns false if it is a repeat: it gave rows, and all of them were loaded before. */
    private boolean addRecord(
            Row.Accepted record,
            @Nullable RowFile file,
            Exchange exchange,
            XPathQuery.Variables variables,
            Handling handling) {
        int mapped = 0;
        int added = 0;
        for (TableMapping mapping : mappings) {
            if (mapping.takes(record)) {
                Function<Row.Accepted, List<@Nullable Object[]>> rowsOf =
                        each -> mapping.rowsOf(each, () -> bodies.document(exchange, each), variables);
                List<@Nullable Object[]> rows = rowsOf.apply(record);
                RepeatRule rule = mapping.repeats();
                mapped += rows.size();
                added += add(
                        mapping,
                        mapping.tableFor(record),
                        rows,
                        file == null || rule == null ? null : new FileKeys(file, mapping, rule, rowsOf),
                        handling);
            }
        }
        boolean repeat = mapped > 0 && added == 0;
        if (repeat && file != null) {
            file.repeated(record);
        }
        return !repeat;
    }

    /** @param file null if these rows are all that there are */
    private static int add(
            TableMapping mapping,
            Table table,
            List<@Nullable Object[]> rows,
            @Nullable Iterable<RowKey> file,
            Handling handling) {
        RepeatRule rule = mapping.repeats();
        if (rule == null) {
            rows.forEach(row -> handling.addRow(table, row));
            return rows.size();
        }
        Iterable<RowKey> all =
                file != null ? file : () -> rows.stream().map(rule::keyOf).iterator();
        int added = 0;
        for (Object[] row : rows) {
            added += rule.addIfNew(table, row, all, handling) ? 1 : 0;
        }
        return added;
    }
}
