package waybill.formats.table;

import java.io.IOException;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;

/** Opens a file as the kind of table that its content and its format call for. */
final class Tables {
    private Tables() {}

    static Table open(Content content, TableFormat format, Limits limits) throws IOException {
        if (format.isPlaced()) {
            return PlacedTable.open(content, format, limits);
        }
        FileKind kind = FileKind.of(content);
        return kind.hasEntries()
                ? new EntryTable(entries(kind, content, format, limits), format, false)
                : HeadedTable.open(Grid.open(kind, content, HeadedTable.wanted(format), limits), format);
    }

    static Table reopen(Content row, TableFormat format, Limits limits, Layout layout) throws IOException {
        if (format.isPlaced()) {
            return PlacedTable.reopen(row, format, limits, layout);
        }
        FileKind kind = FileKind.of(row);
        return kind.hasEntries()
                ? new EntryTable(entries(kind, row, format, limits), format, true)
                : HeadedTable.reopen(row, format, limits, layout);
    }

    /** How many of the file's names the format reads; 0 unless it finds all that it needs. */
    static int fit(Content content, TableFormat format, Limits limits) throws IOException {
        if (format.isPlaced()) {
            return 0;
        }
        try {
            FileKind kind = FileKind.of(content);
            return kind.hasEntries()
                    ? new EntryTable(entries(kind, content, format, limits), format, false).fit()
                    : new ShapeFinder(
                                    format,
                                    Grid.open(kind, content, HeadedTable.wanted(format), limits)
                                            .sample())
                            .fit();
        } catch (BadInputException e) {
            // If no other format fits either, reading the file gives the reason.
            return 0;
        }
    }

    static BadInputException noRow() {
        return new BadInputException("There is no row to read. Put the row back, or discard it.");
    }

    static BadInputException empty() {
        return new BadInputException("The file is empty. Send it again with its rows.");
    }

    private static EntryFile entries(FileKind kind, Content content, TableFormat format, Limits limits)
            throws IOException {
        return EntryFile.open(
                kind,
                content,
                format.settings().encoding(),
                limits,
                name -> !format.sourcesNamed(name).isEmpty());
    }
}
