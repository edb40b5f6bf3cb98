package waybill.formats.table.internal.entries;

import java.io.IOException;
import waybill.formats.table.internal.rows.Cursor;

/** A file whose rows name their own values. */
public interface EntryFile {
    Cursor<FileEntry> entries() throws IOException;

    /** A sentence on what was detected. */
    String note();
}
