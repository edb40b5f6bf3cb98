package waybill.formats.table;

import static java.util.Objects.requireNonNull;
import static waybill.formats.BadInputException.quote;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;

/** A table file as it reads without a format: its columns, and its cells as they are written. */
public final class TablePreview {
    /** One pass over the rows below the header. */
    public interface Rows extends Closeable {
        /** The next row, or null at the end. */
        @Nullable
        Line next() throws IOException;
    }

    /** @param fault why the cells cannot be trusted; null if they can */
    public record Line(
            long number, List<String> cells, @Nullable String fault) {}

    private interface Opener {
        RawRows open() throws IOException;
    }

    private final List<String> columns;
    private final List<String> notes;
    private final Opener opener;
    private final boolean named;
    private final @Nullable Grid grid;

    private TablePreview(List<String> columns, List<String> notes, Opener opener, boolean named, @Nullable Grid grid) {
        this.columns = List.copyOf(columns);
        this.notes = List.copyOf(notes);
        this.opener = opener;
        this.named = named;
        this.grid = grid;
    }

    /**
     * @param sheet of a workbook; null for the first that holds something
     * @throws BadInputException if the file cannot be read as a table
     */
    public static TablePreview of(Content content, @Nullable String sheet, Limits limits) throws IOException {
        FileKind kind = FileKind.of(content);
        if (kind.hasEntries()) {
            return ofEntries(EntryFile.open(kind, content, null, limits, name -> true), limits);
        }
        Grid.Wanted anything =
                new Grid.Wanted(null, null, sheet, 0, sample -> new Outline(sample).score(), sample -> false);
        return ofGrid(Grid.open(kind, content, anything, limits));
    }

    /** The names in the header; without one, the numbers from 1. */
    public List<String> columns() {
        return columns;
    }

    /** Sentences on what was detected. */
    public List<String> notes() {
        return notes;
    }

    public Rows rows() throws IOException {
        RawRows rows = opener.open();
        return new Rows() {
            @Override
            public @Nullable Line next() throws IOException {
                RawRow row = rows.next();
                return row == null
                        ? null
                        : new Line(
                                row.line(),
                                IntStream.range(0, row.size())
                                        .mapToObj(row::untrimmed)
                                        .toList(),
                                row.fault());
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    RawRows rawRows() throws IOException {
        return opener.open();
    }

    /** Whether the file gives its columns their names. */
    boolean isNamed() {
        return named;
    }

    /** Null for XML and JSON. */
    @Nullable
    Grid grid() {
        return grid;
    }

    private static TablePreview ofGrid(Grid grid) {
        if (grid.sample().isEmpty()) {
            throw Tables.empty();
        }
        Outline outline = new Outline(grid.sample());
        RawRow header = outline.header();
        long headerLine = header == null ? 0 : header.line();
        List<String> notes = new ArrayList<>(grid.notes());
        notes.add(
                header == null
                        ? "There is no header: the columns are numbered."
                        : "Line " + headerLine + " is the header.");
        SkippedRows titles = new SkippedRows();
        grid.sample().stream().filter(row -> row.line() < headerLine).forEach(row -> titles.add(row, "a title"));
        notes.addAll(titles.notes());
        List<String> columns = header == null
                ? IntStream.rangeClosed(1, outline.width())
                        .mapToObj(Integer::toString)
                        .toList()
                : IntStream.range(0, header.size()).mapToObj(header::untrimmed).toList();
        Predicate<RawRow> shown = row -> row.line() > headerLine
                && !(grid instanceof SheetFile
                        ? row.isEmpty()
                        : Cells.trim(row.text()).isEmpty());
        return new TablePreview(
                columns, notes, () -> only(grid.rows(outline::looksLikeRow), shown), header != null, grid);
    }

    private static TablePreview ofEntries(EntryFile file, Limits limits) throws IOException {
        Map<String, Integer> positions = new LinkedHashMap<>();
        try (EntryFile.Entries entries = file.entries()) {
            for (Entry entry = entries.next(); entry != null; entry = entries.next()) {
                if (!entry.beside()) {
                    entry.values().forEach(value -> positions.putIfAbsent(value.name(), positions.size()));
                }
                if (positions.size() > limits.columns()) {
                    throw BadInputException.at(
                            entry.line(),
                            "by here the entries use more than " + limits.columns()
                                    + " names. Check that this is a table, or raise limit.columns.");
                }
            }
        }
        return new TablePreview(
                List.copyOf(positions.keySet()),
                List.of(file.note()),
                () -> asRows(file.entries(), positions),
                true,
                null);
    }

    private static RawRows only(RawRows rows, Predicate<RawRow> shown) {
        return new RawRows() {
            @Override
            public @Nullable RawRow next() throws IOException {
                RawRow row = rows.next();
                while (row != null && !shown.test(row)) {
                    row = rows.next();
                }
                return row;
            }

            @Override
            public void close() throws IOException {
                rows.close();
            }
        };
    }

    private static RawRows asRows(EntryFile.Entries entries, Map<String, Integer> positions) {
        return new RawRows() {
            @Override
            public @Nullable RawRow next() throws IOException {
                Entry entry = entries.next();
                while (entry != null && entry.beside()) {
                    entry = entries.next();
                }
                return entry == null ? null : asRow(entry, positions);
            }

            @Override
            public void close() throws IOException {
                entries.close();
            }
        };
    }

    private static RawRow asRow(Entry entry, Map<String, Integer> positions) {
        String[] cells = new String[positions.size()];
        Arrays.fill(cells, "");
        BitSet exact = new BitSet();
        String fault = entry.values().isEmpty() ? quote(entry.text()) + " has no named values. Correct it." : null;
        for (Entry.Value value : entry.values()) {
            int position = requireNonNull(positions.get(value.name()));
            if (!cells[position].isEmpty()) {
                fault = quote(value.name()) + " stands twice, and the last is shown. Remove one.";
            }
            cells[position] = value.text();
            exact.set(position, value.kind() == Entry.Kind.NUMBER);
        }
        return new RawRow(entry.line(), entry.text(), cells, fault, exact);
    }
}
