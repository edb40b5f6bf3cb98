package waybill.formats.table;

import java.io.IOException;
import waybill.formats.ConfigException;
import waybill.formats.table.internal.draft.DraftWriter;

/** Writes a format for a file that yields the columns of another format, for a person to check and correct. */
public final class FormatDraft {
    private FormatDraft() {}

    /** @throws ConfigException if the target has record types */
    public static String write(TablePreview file, String fileName, TableFormat target) throws IOException {
        if (target.spec.recordTypes() != null) {
            throw new ConfigException("The format " + target.name()
                    + " has record types, which cannot be drafted. Start from a copy of it.");
        }
        return new DraftWriter(file.table, target.spec).text(fileName);
    }
}
