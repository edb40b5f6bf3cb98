package waybill.formats.table.internal.editing;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DecimalMark;

/** A file's columns under one header, as far as its first rows show them. */
final class FileColumns {
    private static final int ROWS = 1000;

    final long header;
    private final List<String> names = new ArrayList<>();
    private final List<RawRow> rows = new ArrayList<>();

    /** @param header 0 for none; the entries of XML and JSON have names all the same */
    FileColumns(RawTable table, long header) throws IOException {
        this.header = header;
        if (table.grid() == null) {
            names.addAll(table.columns());
        }
        try (Cursor<RawRow> all = table.allRows()) {
            for (RawRow row = all.next(); row != null && rows.size() < ROWS; row = all.next()) {
                if (row.line() == header && names.isEmpty()) {
                    names.addAll(row.cells());
                } else if (row.line() > header && row.fault() == null && row.filledCells() > 1) {
                    rows.add(row);
                }
            }
        }
        int width = rows.stream().mapToInt(RawRow::size).max().orElse(0);
        names.addAll(Collections.nCopies(Math.max(0, width - names.size()), ""));
    }

    List<String> names() {
        return names;
    }

    /** -1 if no column has the name. */
    int positionOf(String name) {
        return names.stream().map(Cells::key).toList().indexOf(Cells.key(name));
    }

    /** The name that finds this column and no other. */
    Optional<String> nameOf(int position) {
        String key = position >= 0 && position < names.size() ? Cells.key(names.get(position)) : "";
        return !key.isEmpty()
                        && names.stream().map(Cells::key).filter(key::equals).count() == 1
                ? Optional.of(names.get(position))
                : Optional.empty();
    }

    /** The cells that are text in the file, and so depend on its date order and decimal mark. */
    Stream<String> written(int position) {
        return rows.stream().filter(row -> !row.isExact(position)).map(row -> row.cell(position));
    }

    List<String> amounts(int position) {
        return rows.stream()
                .map(row -> row.cell(position))
                .filter(Amounts::isAmount)
                .toList();
    }

    /** The different cells of one column, in the rows that have an amount in another. */
    List<String> wordsBeside(int position, int amount) {
        return rows.stream()
                .filter(row -> Amounts.isAmount(row.cell(amount)))
                .map(row -> row.cell(position))
                .distinct()
                .toList();
    }

    boolean isMostlyNegative(int position) {
        return amounts(position).stream()
                        .map(cell ->
                                Amounts.read(cell, requireNonNullElse(DecimalMark.provenBy(cell), DecimalMark.POINT)))
                        .mapToInt(number -> number == null ? 0 : number.signum())
                        .sum()
                < 0;
    }
}
