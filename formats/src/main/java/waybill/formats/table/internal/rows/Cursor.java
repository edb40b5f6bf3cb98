package waybill.formats.table.internal.rows;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One pass over the rows or the entries of a file. */
public interface Cursor<T> extends Closeable {
    /** The next one, or null at the end. */
    @Nullable
    T next() throws IOException;

    /** Converts each one, and leaves out those for which {@code convert} gives null. */
    default <R> Cursor<R> map(Function<T, @Nullable R> convert) {
        Cursor<T> source = this;
        return new Cursor<>() {
            @Override
            public @Nullable R next() throws IOException {
                for (T item = source.next(); item != null; item = source.next()) {
                    R converted = convert.apply(item);
                    if (converted != null) {
                        return converted;
                    }
                }
                return null;
            }

            @Override
            public void close() throws IOException {
                source.close();
            }
        };
    }
}
