package waybill.formats.table;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;

/** A file whose rows name their own values. */
interface EntryFile {
    /** One pass over the entries. */
    interface Entries extends Closeable {
        /** The next entry, or null at the end. */
        @Nullable
        Entry next() throws IOException;
    }

    /** {@code known} names tell an entry from what is wrapped around entries. */
    static EntryFile open(
            FileKind kind, Content content, @Nullable Charset encoding, Limits limits, Predicate<String> known)
            throws IOException {
        return kind == FileKind.XML
                ? new XmlEntries(content, limits, known)
                : new JsonEntries(content, Encoding.detect(content, encoding), limits, known);
    }

    Entries entries() throws IOException;

    String note();
}
