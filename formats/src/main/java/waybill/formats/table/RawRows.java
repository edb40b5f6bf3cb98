package waybill.formats.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a file. */
interface RawRows extends Closeable {
    /** The next row, or null at the end. */
    @Nullable
    RawRow next() throws IOException;
}
