package waybill.formats.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What became of one data row. */
public sealed interface Row {
    /** The line of the file on which the row starts, from 1. */
    long line();

    /** A row that was read. */
    final class Accepted implements Row {
        private final long line;
        private final List<Column> columns;
        private final @Nullable Object[] values;
        private final String text;
        private final @Nullable String type;

        public Accepted(long line, List<Column> columns, @Nullable Object[] values, String text) {
            this(line, columns, values, text, null);
        }

        public Accepted(
                long line, List<Column> columns, @Nullable Object[] values, String text, @Nullable String type) {
            this.type = type;
            this.line = line;
            this.columns = columns;
            this.values = values;
            this.text = text;
        }

        @Override
        public long line() {
            return line;
        }

        /** The name of its record type; null if the format has none. */
        public @Nullable String type() {
            return type;
        }

        /** The same list for every row of one type. */
        public List<Column> columns() {
            return columns;
        }

        /** In the order of the columns; null for an empty cell. The array is this row's own, and is not copied. */
        public @Nullable Object[] values() {
            return values;
        }

        /** The row as it stood in the file, without its line end. */
        public String text() {
            return text;
        }
    }

    /** A row that a {@code filterOut} rule leaves out. */
    record Filtered(long line) implements Row {}

    /** A row that cannot be read, with its text as it stood in the file. */
    record Rejected(long line, String text, String reason) implements Row {}
}
