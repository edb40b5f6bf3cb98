package waybill.formats.statement.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;

/** One pass over a statement file, in constant memory. */
public interface StatementReader extends Closeable {
    /** The family of the format, the same in all its versions: {@code camt}, {@code mt940}, or a table format's name. */
    String format();

    /**
     * The next item, or null at the end.
     *
     * @throws BadInputException if the file, or one entry of it, cannot be read. The items before then are void
     */
    @Nullable
    StatementItem next() throws IOException;

    /** Sentences for the trace: what was decided, and what proved it. Complete once {@link #next} has returned null. */
    List<String> notes();
}
