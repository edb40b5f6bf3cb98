package waybill.formats.table.internal.layout;

import java.io.IOException;
import java.util.function.Predicate;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Grid;

/** Opens a file as the {@link MappedTable} that its kind and its format call for. */
public final class MappedTables {
    private MappedTables() {}

    public static MappedTable open(Content content, FormatSpec format, Limits limits) throws IOException {
        if (format.isPositional()) {
            return PositionalTable.open(content, format, limits);
        }
        FileKind kind = FileKind.of(content);
        return kind.hasEntries()
                ? entries(kind, content, format, limits, false).table()
                : HeadedTable.open(kind.openGrid(content, HeadedTable.hints(format), limits), format);
    }

    public static MappedTable reopen(Content row, FormatSpec format, Limits limits, StoredLayout layout)
            throws IOException {
        if (format.isPositional()) {
            return PositionalTable.reopen(row, format, limits, layout);
        }
        FileKind kind = FileKind.of(row);
        return kind.hasEntries()
                ? entries(kind, row, format, limits, true).table()
                : HeadedTable.reopen(row, format, limits, layout);
    }

    /** How many of the file's names the format reads; 0 unless it finds all that it needs. */
    public static int fit(Content content, FormatSpec format, Limits limits) throws IOException {
        if (format.isPositional() || format.isOnlyForItsFiles()) {
            return 0;
        }
        try {
            FileKind kind = FileKind.of(content);
            if (kind.hasEntries()) {
                return entries(kind, content, format, limits, false).fit();
            }
            Grid grid = kind.openGrid(content, HeadedTable.hints(format), limits);
            return new RowShapeFinder(format, grid.sample()).fit();
        } catch (BadInputException e) {
            // If no other format fits either, reading the file gives the reason.
            return 0;
        }
    }

    static BadInputException noRow() {
        return new BadInputException(CauseKind.EMPTY, "There is no row to read. Put the row back, or discard it.");
    }

    private static EntryTable entries(FileKind kind, Content content, FormatSpec format, Limits limits, boolean retry)
            throws IOException {
        Predicate<String> known = name -> !format.sourcesNamed(name).isEmpty();
        return new EntryTable(kind.openEntries(content, format.options().encoding(), limits, known), format, retry);
    }
}
