package waybill.formats.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row as the file holds it, before its cells mean anything. */
final class RawRow {
    private final long line;
    private final String text;
    private final String[] cells;
    private final @Nullable String fault;
    private final @Nullable BitSet exact;

    RawRow(long line, String text, String[] cells, @Nullable String fault) {
        this(line, text, cells, fault, null);
    }

    RawRow(long line, String text, String[] cells, @Nullable String fault, @Nullable BitSet exact) {
        this.exact = exact;
        this.line = line;
        this.text = text;
        this.cells = cells;
        this.fault = fault;
    }

    long line() {
        return line;
    }

    String text() {
        return text;
    }

    /** Why the cells cannot be trusted, with the next step; null if they can. */
    @Nullable
    String fault() {
        return fault;
    }

    /** Whether the file holds the cell as a number. It then has a decimal point, whatever the file's text has. */
    boolean isExact(int position) {
        return exact != null && position >= 0 && exact.get(position);
    }

    int size() {
        return cells.length;
    }

    /** Trimmed; empty where the row has no such cell. */
    String cell(int position) {
        return Cells.trim(untrimmed(position));
    }

    String untrimmed(int position) {
        return position >= 0 && position < cells.length ? cells[position] : "";
    }

    List<String> cells() {
        return Arrays.stream(cells).map(Cells::trim).toList();
    }

    /** The position of the first cell from here on that holds something, or -1. */
    int nextFilled(int from) {
        for (int position = from; position < cells.length; position++) {
            if (!cell(position).isEmpty()) {
                return position;
            }
        }
        return -1;
    }

    boolean isEmpty() {
        return fault == null && nextFilled(0) < 0;
    }

    RawRow withFault(String cause) {
        return new RawRow(line, text, cells, cause, exact);
    }

    RawRow withSpacesFor(char standIn) {
        String[] spaced =
                Arrays.stream(cells).map(cell -> cell.replace(standIn, ' ')).toArray(String[]::new);
        return new RawRow(line, text, spaced, fault, exact);
    }

    /** This row, with one cell lengthened by the same cell of the row below. */
    RawRow continuedBy(RawRow below, int position) {
        String[] joined = cells.clone();
        joined[position] = cell(position) + " " + below.cell(position);
        return new RawRow(line, text + "\n" + below.text, joined, fault, exact);
    }
}
