package waybill.formats.table.internal.sheet;

import static java.util.Objects.requireNonNull;
import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;

/** The one sheet of a workbook that holds the table. */
final class SheetFile implements Grid {
    private final Workbook book;
    private final String name;
    private final List<String> others;
    private final int width;
    private final List<RawRow> sample;

    private SheetFile(Workbook book, String name, List<String> others, int fewestCells) throws IOException {
        this.book = book;
        this.name = name;
        this.others = others;
        int widest = fewestCells;
        try (Cursor<RawRow> rows = book.rows(name, 0)) {
            for (RawRow row = rows.next(); row != null; row = rows.next()) {
                widest = Math.max(widest, row.size());
            }
        }
        this.width = widest;
        this.sample = firstRows(book, name, width);
    }

    static SheetFile choose(Workbook book, Hints hints) throws IOException {
        List<String> filled = new ArrayList<>();
        List<String> tables = new ArrayList<>();
        for (String name : book.sheetNames()) {
            List<RawRow> first = firstRows(book, name, hints.cells());
            if (!first.isEmpty()) {
                filled.add(name);
                if (hints.mayBeTable().test(first)) {
                    tables.add(name);
                }
            }
        }
        String chosen;
        if (hints.sheet() != null) {
            chosen = book.sheetNames().stream()
                    .filter(name -> name.strip().equalsIgnoreCase(hints.sheet()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            CauseKind.UNKNOWN_LAYOUT,
                            "The workbook has no sheet " + quote(requireNonNull(hints.sheet())) + ", only "
                                    + list(book.sheetNames()) + ". Rename the sheet, or name one of these."));
        } else if (filled.isEmpty()) {
            throw Grid.emptyFile();
        } else if (tables.size() > 1) {
            throw new BadInputException(
                    CauseKind.LAYOUT_QUESTION,
                    "The sheets " + list(tables)
                            + " may each hold the table. Send each in a file of its own, or name one under sheet in the format.");
        } else {
            chosen = tables.isEmpty() ? filled.get(0) : tables.get(0);
        }
        filled.remove(chosen);
        return new SheetFile(book, chosen, filled, hints.cells());
    }

    @Override
    public boolean isSheet() {
        return true;
    }

    @Override
    public List<String> sheets() {
        return Stream.concat(Stream.of(name), others.stream()).toList();
    }

    @Override
    public Cursor<RawRow> rows(Predicate<RawRow> looksLikeRow) {
        return book.rows(name, width);
    }

    @Override
    public List<RawRow> sample() {
        return sample;
    }

    @Override
    public char separator() {
        return ',';
    }

    @Override
    public List<String> notes() {
        String read = book.note(name);
        return others.isEmpty()
                ? List.of(read)
                : List.of(read, "Sheets that hold something and are not read: " + list(others) + ".");
    }

    private static List<RawRow> firstRows(Workbook book, String sheet, int cells) throws IOException {
        List<RawRow> first = new ArrayList<>();
        Grid.takeSample(book.rows(sheet, cells), first);
        return first;
    }

    private static String list(List<String> names) {
        return names.stream().map(BadInputException::quote).collect(Collectors.joining(", "));
    }
}
