package waybill.formats.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a file. */
interface RawRows extends Closeable {
    /** The next row, or null at the end. */
    @Nullable
    RawRow next() throws IOException;

    /** These rows, with a space for each character that stands for one. */
    default RawRows withSpacesFor(@Nullable Character standIn) {
        if (standIn == null) {
            return this;
        }
        RawRows written = this;
        return new RawRows() {
            @Override
            public @Nullable RawRow next() throws IOException {
                RawRow row = written.next();
                return row == null ? null : row.withSpacesFor(standIn);
            }

            @Override
            public void close() throws IOException {
                written.close();
            }
        };
    }
}
