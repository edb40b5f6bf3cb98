package waybill.console.internal.reading;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Spool;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.formats.BadInputException;
import waybill.formats.Spelling;
import waybill.formats.export.ExportFormat;
import waybill.formats.export.ExportWriter;

/** The rows that a message wrote. */
public final class RowsApi {
    private static final Pattern PLACE = Pattern.compile("(\\d{1,4})-(\\d{1,15})");

    /**
     * @param written how many rows the record counts
     * @param columns none if the rows cannot be found: the table has no column for the message's id, or it is gone
     */
    public record Written(String table, long written, List<String> columns, List<String> amounts) {}

    /** @param values by column, each as text, so that an amount keeps its digits; null where the table has none */
    public record Row(String table, Map<String, @Nullable String> values) {}

    /** @param next the {@code after} of the next page; null on the last */
    public record Page(
            List<Written> tables, List<Row> items, @Nullable String next) {}

    /** @param message the row's own, whose state says what has become of it since */
    public record Rejected(long line, MessageRecord message) {}

    private final Services bus;

    public RowsApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                                "GET /messages/{id}/rows",
                                Role.VIEWER,
                                "The rows that it and its parts wrote, table by table",
                                Page.class,
                                this::page)
                        .with("table", "Only this table's")
                        .with("after", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"),
                Operation.of(
                                "GET /messages/{id}/rows.csv",
                                Role.VIEWER,
                                "Download all its rows of one table as CSV",
                                byte[].class,
                                this::download)
                        .with("table", "Which one; by default the first"),
                Operation.of(
                                "GET /messages/{id}/rejected",
                                Role.VIEWER,
                                "The rows that were rejected from a table file",
                                new Operation.ListOf(Rejected.class),
                                this::rejected)
                        .with("from", "The first line")
                        .with("to", "The last line"));
    }

    private Page page(Call call) throws IOException {
        List<WrittenRows> tables = tablesOf(call);
        List<Written> all = tables.stream().map(RowsApi::describe).toList();
        Matcher place = PLACE.matcher(call.query("after").orElse("0-0"));
        if (!place.matches()) {
            throw Problem.badRequest("after must be the next of an earlier page.");
        }
        Optional<String> only = call.query("table");
        int limit = call.limit();
        List<Row> items = new ArrayList<>();
        long skipped = Long.parseLong(place.group(2));
        for (int index = Integer.parseInt(place.group(1)); index < all.size(); index++, skipped = 0) {
            Written table = all.get(index);
            if (!table.columns().isEmpty() && only.orElse(table.table()).equals(table.table())) {
                int room = limit - items.size();
                tables.get(index).read(table.columns(), skipped, room + 1, values -> items.add(rowOf(table, values)));
                if (items.size() > limit) {
                    return new Page(all, items.subList(0, limit), index + "-" + (skipped + room));
                }
            }
        }
        return new Page(all, items, null);
    }

    /** By way of a file, so that a slow client holds no connection to the database, and a failure is not half a download. */
    private @Nullable Object download(Call call) throws IOException {
        WrittenRows table = tablesOf(call).stream()
                .filter(rows -> call.query("table").orElse(rows.name()).equals(rows.name()))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("Message " + call.id() + " wrote no rows."));
        List<String> columns = table.columns();
        if (columns.isEmpty()) {
            throw Problem.notFound("Its rows cannot be found in " + table.name()
                    + ": the table has no column for the message's id, or it is gone.");
        }
        Path file = new Spool(bus.surroundings().home()).newFile();
        try (OutputStream out = Files.newOutputStream(file)) {
            ExportWriter csv = ExportFormat.forDownload().open(out, columns);
            table.read(columns, 0, Long.MAX_VALUE, csv::write);
            csv.finish();
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        call.http()
                .contentType("text/csv; charset=utf-8")
                .header(
                        "Content-Disposition",
                        "attachment; filename=\"" + table.name().replaceAll("[^\\w.-]", "_") + "-" + call.id()
                                + ".csv\"")
                .result(Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE));
        return null;
    }

    /** A rejected row is named after its file and its line. */
    private List<Rejected> rejected(Call call) {
        Messages messages = new Messages(bus.database());
        MessageRecord file = DocumentApi.storyOf(messages, call).message();
        Pattern name = Pattern.compile(Pattern.quote(file.name()) + ":(\\d{1,18})");
        long from = call.number("from", 1, Long.MAX_VALUE).orElse(1L);
        long to = call.number("to", 1, Long.MAX_VALUE).orElse(Long.MAX_VALUE);
        return messages.list(MessageQuery.childrenOf(file.id(), Integer.MAX_VALUE)).stream()
                .flatMap(child -> Stream.of(name.matcher(child.name()))
                        .filter(Matcher::matches)
                        .map(named -> new Rejected(Long.parseLong(named.group(1)), child)))
                .filter(row -> row.line() >= from && row.line() <= to)
                .sorted(Comparator.comparingLong(Rejected::line))
                .toList();
    }

    private List<WrittenRows> tablesOf(Call call) {
        List<WrittenRows> tables = WrittenRows.of(bus, DocumentApi.storyOf(new Messages(bus.database()), call));
        List<String> names = tables.stream().map(WrittenRows::name).toList();
        call.query("table").filter(name -> !names.contains(name)).ifPresent(name -> {
            throw Problem.notFound("Message " + call.id() + " wrote no rows to " + BadInputException.quote(name) + "."
                    + Spelling.suggestion(name, names));
        });
        return tables;
    }

    private static Written describe(WrittenRows table) {
        List<String> columns = table.columns();
        return new Written(
                table.name(),
                table.written(),
                columns,
                columns.stream().filter(table::isAmount).toList());
    }

    private static Row rowOf(Written table, @Nullable Object[] values) {
        Map<String, @Nullable String> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(
                    table.columns().get(i),
                    values[i] instanceof BigDecimal number ? number.toPlainString() : (String) values[i]);
        }
        return new Row(table.table(), named);
    }
}
