package waybill.formats.table.internal.editing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Lookups;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;
import waybill.formats.table.TableReader;
import waybill.formats.table.internal.draft.BalanceCheck;
import waybill.formats.table.internal.draft.DraftWriter;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.layout.FormatSpec;

/** The formats of a {@code records:} step. */
public record TableFamily(Path folder, String name, Limits limits, Lookups lookups) implements FormatFamily {
    private static final String DOUBT = "CHECK: ";

    @Override
    public Draft draft(RawTable table, String fileName, Questions questions) throws IOException {
        FormatSpec target = TableFormat.load(folder.resolve(name + ".yaml")).spec();
        if (target.recordTypes() != null) {
            throw new BadInputException("The format " + name
                    + " has record types, so a further one is written by hand. Ask an administrator.");
        }
        return new Draft(new DraftWriter(table, target).text(fileName), table.headerLine(), false);
    }

    @Override
    public Optional<TableFormat> formatFor(String fileName, Content content) throws IOException {
        return Optional.of(TableFormats.load(folder, name).choose(fileName, content, limits))
                .filter(format -> !format.name().equals(name));
    }

    @Override
    public Reading read(TableFormat format, Content content) throws IOException {
        List<TypedRow> rows = new ArrayList<>();
        try (TableReader reader = TableReader.open(content, format, limits, lookups)) {
            for (Row row = reader.next(); row != null && rows.size() < ROWS_SHOWN; row = reader.next()) {
                if (row instanceof Row.Accepted accepted) {
                    rows.add(TypedRow.of(row.line(), accepted.values()));
                }
            }
        }
        Balance balance = BalanceCheck.compare(content, format, limits, lookups)
                .map(text -> new Balance(!text.startsWith(DOUBT), text.replaceFirst("^" + DOUBT, "")))
                .orElse(new Balance(null, "The file has no running balance to compare with."));
        return new Reading(format.columns(), rows, balance);
    }
}
