package waybill.formats.table.internal.sheet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.RawRow;

/** Collects the cells of one row of a sheet, which stores no empty ones. */
final class SheetRow {
    private final long line;
    private final Limits limits;
    private final List<String> cells = new ArrayList<>();
    private final BitSet exact = new BitSet(0);

    SheetRow(long line, Limits limits) {
        this.line = line;
        this.limits = limits;
    }

    void put(int position, String text, boolean isNumber) {
        if (text.isEmpty()) {
            return;
        }
        if (position >= limits.columns()) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    line,
                    "the row has more than " + limits.columns()
                            + " cells. Remove what stands so far right, or raise limit.columns.");
        }
        cells.addAll(Collections.nCopies(Math.max(0, position + 1 - cells.size()), ""));
        cells.set(position, text);
        exact.set(position, isNumber);
    }

    long line() {
        return line;
    }

    int size() {
        return cells.size();
    }

    RawRow paddedTo(int fewestCells) {
        List<String> all = new ArrayList<>(cells);
        all.addAll(Collections.nCopies(Math.max(0, fewestCells - cells.size()), ""));
        return new RawRow(line, SheetCells.join(all), all.toArray(new String[0]), null, exact);
    }
}
