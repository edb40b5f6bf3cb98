package waybill.connectors.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Cleanup;
import waybill.connectors.Handlings;
import waybill.connectors.Spool;
import waybill.connectors.Surroundings;
import waybill.delivery.Handling;
import waybill.delivery.Marks;
import waybill.delivery.internal.staging.EarlyRows;
import waybill.delivery.store.Sql;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Overlap;
import waybill.formats.BadInputException;
import waybill.formats.ConfigNode;
import waybill.formats.export.ExportFormat;
import waybill.formats.export.ExportWriter;
import waybill.formats.internal.CauseKind;

/** One file of {@code config/exports/}: a query, and how its rows are written. */
final class Export {
    private static final Duration LONGEST_WAIT_FOR_LOADS = Duration.ofMinutes(10);
    private static final int BLOCK_SIZE = 2 << 20;
    private static final int VALUE_SIZE = 32;

    /** @param last the value of the {@code newRowsBy} column in the last row */
    private record Written(
            long rows, @Nullable String before, @Nullable String last) {}

    private final String name;
    private final ConfigNode node;
    private final NamedSql query;
    private final @Nullable String newRowsBy;
    private final boolean whenEmpty;
    private final ExportFormat format;
    private final Surroundings surroundings;

    Export(String name, ConfigNode node, Surroundings surroundings) {
        this.name = name;
        this.node =
                node.allowOnly(Stream.concat(Stream.of("query", "newRowsBy", "writeEmpty"), ExportFormat.KEYS.stream())
                        .toArray(String[]::new));
        this.surroundings = surroundings;
        query = NamedSql.parse(node.get("query").text());
        newRowsBy = node.find("newRowsBy").map(ConfigNode::text).orElse(null);
        whenEmpty = node.find("writeEmpty").map(ConfigNode::flag).orElse(false);
        format = new ExportFormat(node);
    }

    /** Makes the file the exchange's body, or ends the route if there are no rows. */
    void run(Exchange exchange) throws InterruptedException {
        Handling handling = Handlings.of(exchange);
        if (handling.sink().hasEarlyRows()) {
            // It would wait for itself.
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    "The export " + name
                            + " comes behind a table with loadWhileReading, in the same route. Retry the message, and"
                            + " remove that key from the mapping or give the export a route of its own.");
        }
        Path file = newFile(exchange);
        String mark = "export " + exchange.getFromRouteId() + " " + name;
        Written written = writeOnceLoaded(exchange, mark, file);
        handling.note("The export " + name + " found " + written.rows() + " rows"
                + (written.before() == null
                        ? "."
                        : " with " + newRowsBy + " above " + written.before().substring(2) + "."));
        if (written.last() != null) {
            handling.addChange(Marks.move(mark, written.before(), written.last()));
        }
        exchange.getMessage().setHeader("WaybillRows", written.rows());
        exchange.getMessage().setBody(new Spool.Made(file, file.toFile().length()));
        exchange.setRouteStop(written.rows() == 0 && !whenEmpty);
    }

    /** The rows of a file that is still loading may yet be taken back, so it waits for those. */
    private Written writeOnceLoaded(Exchange exchange, String mark, Path file) throws InterruptedException {
        long giveUp = System.nanoTime() + LONGEST_WAIT_FOR_LOADS.toNanos();
        while (System.nanoTime() - giveUp < 0) {
            Optional<Written> written = Queries.read(
                    surroundings.database(),
                    "The query of the export " + name,
                    sql -> isLoading(sql) ? Optional.<Written>empty() : Optional.of(write(sql, exchange, mark, file)));
            if (written.isPresent()) {
                return written.get();
            }
            Thread.sleep(200);
        }
        throw new OutageException("The export " + name + " waits for a large file to finish loading.");
    }

    private Path newFile(Exchange exchange) {
        try {
            Path file = new Spool(surroundings.home()).newFile();
            Cleanup.whenDone(exchange, () -> Files.deleteIfExists(file));
            return file;
        } catch (IOException e) {
            throw new OutageException(Causes.describe(e), e);
        }
    }

    private static boolean isLoading(Sql sql) throws SQLException, IOException {
        return sql.number("select count(*) from waybill_load where committed = 1") > 0
                || !EarlyRows.messages(sql).isEmpty();
    }

    private Written write(Sql sql, Exchange exchange, String mark, Path file) throws SQLException, IOException {
        List<@Nullable Object> values = query.values(exchange);
        String text = query.text();
        String before = newRowsBy == null ? null : Marks.find(sql, mark).orElse(null);
        if (newRowsBy != null) {
            String key = "q." + Sql.quote(newRowsBy);
            text = "select * from (" + text + ") q" + (before == null ? "" : " where " + key + " > ?") + " order by "
                    + key;
            if (before != null) {
                values.add(before.startsWith("n:") ? Long.valueOf(before.substring(2)) : before.substring(2));
            }
        }
        try (Sql.Cursor cursor = sql.open(text, values.toArray());
                OutputStream out = Files.newOutputStream(file)) {
            ResultSet rows = cursor.rows();
            List<String> names = new ArrayList<>();
            for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                names.add(rows.getMetaData().getColumnLabel(i));
            }
            int keyIndex = newRowsBy == null ? -1 : rows.findColumn(newRowsBy) - 1;
            ExportWriter writer = format.open(out, names);
            @Nullable Object[] last = copy(rows, sql.valuesOf(cursor), writer);
            long count = writer.finish();
            return new Written(count, before, keyIndex < 0 || count == 0 ? null : markOf(last[keyIndex]));
        }
    }

    /** Reads one block of rows while the one before is written. Returns the last row. */
    private static @Nullable Object[] copy(ResultSet rows, Sql.Values values, ExportWriter writer)
            throws SQLException, IOException {
        @Nullable Object[] row = new Object[0];
        try (Overlap writing = new Overlap()) {
            boolean more = rows.next();
            while (more) {
                List<@Nullable Object[]> block = new ArrayList<>();
                for (long size = 0; more && size < BLOCK_SIZE; more = rows.next()) {
                    row = values.ofCurrentRow();
                    for (Object value : row) {
                        size += VALUE_SIZE + lengthOf(value);
                    }
                    block.add(row);
                }
                writing.start(() -> writeAll(block, writer));
            }
            writing.await();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        return row;
    }

    private static int lengthOf(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return 0;
        }
        return value instanceof byte[] bytes ? bytes.length : value.toString().length();
    }

    private static void writeAll(List<@Nullable Object[]> block, ExportWriter writer) {
        try {
            for (Object[] row : block) {
                writer.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String markOf(@Nullable Object key) {
        if (key instanceof Integer || key instanceof Long) {
            return "n:" + key;
        }
        if (key instanceof String) {
            return "t:" + key;
        }
        throw node.problem("newRowsBy must name a column of whole numbers or text that only grows, such as an id.");
    }
}
