package waybill.formats.table.internal.draft;

import static java.util.Objects.requireNonNull;
import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.entries.EntryFile;
import waybill.formats.table.internal.entries.FileEntry;
import waybill.formats.table.internal.layout.FileKind;
import waybill.formats.table.internal.layout.FormatOptions;
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.layout.SkippedRows;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.ColumnMeaning;

/**
 * A file of any kind as it reads without a format: its columns, and the raw rows below its header.
 *
 * @param isNamed whether the file gives its columns their names; if not, they are numbered from 1
 * @param grid null for XML and JSON
 * @param headerLine 0 if no line is a header
 */
public record RawTable(
        List<String> columns,
        List<String> notes,
        Opener opener,
        boolean isNamed,
        @Nullable Grid grid,
        long headerLine) {
    public interface Opener {
        Cursor<RawRow> open() throws IOException;
    }

    public static RawTable of(Content content, @Nullable String sheet, Limits limits) throws IOException {
        return of(content, null, null, sheet, limits);
    }

    /** With what a format declares of the file, but without its columns. */
    public static RawTable of(Content content, FormatSpec format, Limits limits) throws IOException {
        FormatOptions options = format.options();
        return of(content, options.encoding(), options.separator(), options.sheet(), limits);
    }

    /** What is null is detected. */
    public static RawTable of(
            Content content,
            @Nullable Charset encoding,
            @Nullable Character separator,
            @Nullable String sheet,
            Limits limits)
            throws IOException {
        FileKind kind = FileKind.of(content);
        if (kind.hasEntries()) {
            return ofEntries(kind.openEntries(content, encoding, limits, name -> true), limits);
        }
        Grid.Hints anything = new Grid.Hints(
                encoding, separator, sheet, 0, sample -> new LayoutGuess(sample).score(), sample -> false);
        return ofGrid(kind.openGrid(content, anything, limits));
    }

    /** The position of the column that is named like a balance, or -1. */
    public int balanceColumn() {
        // The date of a balance is none.
        Stream<String> names = columns.stream().filter(name -> !Cells.key(name).matches("dat[aeu].*|.*date"));
        return ColumnMeaning.BALANCE
                .among(names, name -> name)
                .map(columns::indexOf)
                .orElse(-1);
    }

    public Cursor<RawRow> rows() throws IOException {
        return opener.open();
    }

    /** With the titles and the header, but without empty rows. */
    public Cursor<RawRow> allRows() throws IOException {
        return grid == null
                ? rows()
                : grid.rows(new LayoutGuess(grid.sample())::looksLikeRow).map(row -> row.isEmpty() ? null : row);
    }

    /** The same file with this line as its header, or with none for 0. */
    public RawTable under(long line) {
        return grid == null
                ? this
                : ofGrid(
                        grid,
                        grid.sample().stream()
                                .filter(row -> row.line() == line)
                                .findFirst()
                                .orElse(null));
    }

    private static RawTable ofGrid(Grid grid) {
        if (grid.sample().isEmpty()) {
            throw Grid.emptyFile();
        }
        return ofGrid(grid, new LayoutGuess(grid.sample()).header());
    }

    private static RawTable ofGrid(Grid grid, @Nullable RawRow header) {
        LayoutGuess outline = new LayoutGuess(grid.sample());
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
                : header.untrimmedCells();
        Predicate<RawRow> shown = row -> row.line() > headerLine
                && !(grid.isSheet() ? row.isEmpty() : Cells.trim(row.text()).isEmpty());
        return new RawTable(
                columns,
                List.copyOf(notes),
                () -> grid.rows(outline::looksLikeRow).map(row -> shown.test(row) ? row : null),
                header != null,
                grid,
                headerLine);
    }

    private static RawTable ofEntries(EntryFile file, Limits limits) throws IOException {
        Map<String, Integer> positions = new LinkedHashMap<>();
        try (Cursor<FileEntry> entries = file.entries()) {
            for (FileEntry entry = entries.next(); entry != null; entry = entries.next()) {
                if (!entry.beside()) {
                    entry.values().forEach(value -> positions.putIfAbsent(value.name(), positions.size()));
                }
                if (positions.size() > limits.columns()) {
                    throw BadInputException.at(
                            CauseKind.TOO_LARGE,
                            entry.line(),
                            "by here the entries use more than " + limits.columns()
                                    + " names. Check that this is a table, or raise limit.columns.");
                }
            }
        }
        return new RawTable(
                List.copyOf(positions.keySet()),
                List.of(file.note()),
                () -> file.entries().map(entry -> entry.beside() ? null : asRow(entry, positions)),
                true,
                null,
                0);
    }

    private static RawRow asRow(FileEntry entry, Map<String, Integer> positions) {
        String[] cells = new String[positions.size()];
        Arrays.fill(cells, "");
        BitSet exact = new BitSet();
        String fault = entry.values().isEmpty() ? quote(entry.text()) + " has no named values. Correct it." : null;
        for (FileEntry.Value value : entry.values()) {
            int position = requireNonNull(positions.get(value.name()));
            if (!cells[position].isEmpty()) {
                fault = quote(value.name()) + " stands twice, and the last is shown. Remove one.";
            }
            cells[position] = value.text();
            exact.set(position, value.kind() == FileEntry.Kind.NUMBER);
        }
        return new RawRow(entry.line(), entry.text(), cells, fault, exact);
    }
}
