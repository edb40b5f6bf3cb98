package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;

/** The data rows of a {@link PositionalTable}, each with its record type. */
final class PositionalRows implements MappedTable.Pass {
    private final Cursor<RawRow> rows;
    private final FormatSpec format;
    private final @Nullable RecordTypes types;
    /** One for each type; none if the file is delimited. */
    private final List<FixedWidthCutter> cutters;

    private final @Nullable RowClassifier kinds;
    private final SkippedRows skipped = new SkippedRows();
    private int type;

    PositionalRows(Cursor<RawRow> rows, FormatSpec format, boolean retry) {
        RecordTypes declared = format.recordTypes();
        this.rows = rows;
        this.format = format;
        this.types = declared;
        this.cutters = format.types().stream()
                .filter(FormatSpec::isFixedWidth)
                .map(each -> new FixedWidthCutter(each, declared == null ? 0 : declared.keyEnd()))
                .toList();
        this.kinds = declared == null && !retry ? new RowClassifier(format, RowShape.oneCellEach(format)) : null;
    }

    @Override
    public @Nullable RawRow next() throws IOException {
        for (RawRow row = rows.next(); row != null; row = rows.next()) {
            int found = types == null ? 0 : types.typeOf(row);
            type = Math.max(0, found);
            if (row.isEmpty() || format.options().skips(row.cell(row.nextFilled(0)))) {
                skipped.add(row, "named under skipRows");
            } else if (found == RecordTypes.SKIPPED) {
                skipped.add(row, "a record type that is not read");
            } else if (types != null && found == RecordTypes.UNKNOWN) {
                return row.withFault(types.unknown(row));
            } else {
                RawRow cut = cutters.isEmpty() ? row : cutters.get(type).cut(row);
                if (!isHeader(cut)) {
                    return cut;
                }
                skipped.add(row, "a header");
            }
        }
        return null;
    }

    @Override
    public int type() {
        return type;
    }

    @Override
    public boolean mayBeTotal(RawRow row) {
        return kinds != null && kinds.isTotal(row);
    }

    @Override
    public SkippedRows skipped() {
        return skipped;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private boolean isHeader(RawRow row) {
        return kinds != null
                && format.sources().stream()
                        .allMatch(source -> Cells.key(row.cell(source.index())).equals(Cells.key(source.id())));
    }
}
