package waybill.formats.table.internal.layout;

import static java.util.Objects.requireNonNull;
import static waybill.formats.BadInputException.quote;

import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;

/** Cuts a fixed-width line into one cell for each source, and notices a line whose columns have moved. */
final class FixedWidthCutter {
    private final FormatSpec format;
    private final int reach;

    FixedWidthCutter(FormatSpec format, int keyEnd) {
        this.format = format;
        this.reach = Math.max(format.reach(), keyEnd);
    }

    RawRow cut(RawRow row) {
        String line = row.untrimmed(0);
        int[] characters = line.codePoints().toArray();
        String[] cells = new String[format.sources().size()];
        for (SourceCell source : format.sources()) {
            cells[source.index()] = requireNonNull(source.span()).cut(characters);
        }
        String fault = line.indexOf('\t') >= 0
                ? "the line holds a tab, so the places of its columns are unknown. Replace the tab by spaces."
                : lengthFault(characters, cells);
        return new RawRow(row.line(), row.text(), cells, fault);
    }

    private @Nullable String lengthFault(int[] line, String[] cells) {
        Integer width = format.width();
        int end = width == null ? reach : width;
        String rest = Cells.trim(new CharRange(end, line.length).cut(line));
        if (!rest.isEmpty() && format.options().extraCells() == FormatOptions.ExtraCells.REJECT) {
            return quote(rest) + " stands behind character " + end
                    + ", where the record ends. Shorten the value that is too long, or set width in the format.";
        }
        if (width != null && line.length < width) {
            return "the line has " + line.length + " characters, but a record has " + width + ". Add what is missing.";
        }
        for (SourceCell source : format.sources()) {
            if (requireNonNull(source.span()).end() > line.length && isCutOff(source, cells[source.index()])) {
                return "the line ends inside " + source.id() + ", after " + quote(cells[source.index()])
                        + ". Add what is missing, or pad the line with spaces.";
            }
        }
        return null;
    }

    /** Editors drop the spaces at the end of a line, but a number that is padded on its left had none there. */
    private static boolean isCutOff(SourceCell source, String cell) {
        return source.isNumber() && !cell.isEmpty() && (source.decimals() > 0 || cell.matches(" .*|[+-]?0\\d.*"));
    }
}
