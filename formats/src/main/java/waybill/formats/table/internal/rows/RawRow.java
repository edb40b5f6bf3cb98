package waybill.formats.table.internal.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.values.Cells;

/**
 * A row as the file holds it, before its cells mean anything.
 *
 * @param fault why the cells cannot be trusted, with the next step; null if they can
 * @param exact the cells that the file holds as numbers
 */
@SuppressWarnings("ArrayRecordComponent") // One is made for every row, and none is compared.
public record RawRow(
        long line,
        String text,
        String[] written,
        @Nullable String fault,
        @Nullable BitSet exact) {
    public RawRow(long line, String text, String[] written, @Nullable String fault) {
        this(line, text, written, fault, null);
    }

    /** Whether the file holds the cell as a number. It then has a decimal point, whatever the file's text has. */
    public boolean isExact(int position) {
        return exact != null && position >= 0 && exact.get(position);
    }

    public int size() {
        return written.length;
    }

    /** Trimmed; empty where the row has no such cell. */
    public String cell(int position) {
        return Cells.trim(untrimmed(position));
    }

    public String untrimmed(int position) {
        return position >= 0 && position < written.length ? written[position] : "";
    }

    public List<String> untrimmedCells() {
        return List.of(written);
    }

    public List<String> cells() {
        return Arrays.stream(written).map(Cells::trim).toList();
    }

    /** The position of the first cell from here on that holds something, or -1. */
    public int nextFilled(int from) {
        for (int position = from; position < written.length; position++) {
            if (!cell(position).isEmpty()) {
                return position;
            }
        }
        return -1;
    }

    public int filledCells() {
        return (int) Arrays.stream(written)
                .filter(cell -> !Cells.trim(cell).isEmpty())
                .count();
    }

    public boolean isEmpty() {
        return fault == null && nextFilled(0) < 0;
    }

    public RawRow withFault(String cause) {
        return new RawRow(line, text, written, cause, exact);
    }

    public RawRow withSpacesFor(char standIn) {
        String[] spaced =
                Arrays.stream(written).map(cell -> cell.replace(standIn, ' ')).toArray(String[]::new);
        return new RawRow(line, text, spaced, fault, exact);
    }

    /** This row, with one cell lengthened by the same cell of the row below. */
    public RawRow continuedBy(RawRow below, int position) {
        String[] joined = written.clone();
        joined[position] = cell(position) + " " + below.cell(position);
        return new RawRow(line, text + "\n" + below.text, joined, fault, exact);
    }
}
