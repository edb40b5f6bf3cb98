package waybill.formats.table.internal.layout;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One rule of {@code filterOut}. All of its conditions must hold.
 *
 * @param column the index of the column, or {@link #NOT_STORED}
 * @param words what the cell may say; compared before the row is read, so that "Pending" can stand for a date
 * @param values the numbers or dates that the value may equal
 */
record RowFilter(
        int column,
        ColumnRule field,
        List<String> words,
        List<Object> values,
        @Nullable Object below,
        @Nullable Object above) {
    static final int NOT_STORED = -1;

    boolean matchesCell(String cell) {
        for (String word : words) {
            if (word.equalsIgnoreCase(cell)) {
                return true;
            }
        }
        return false;
    }

    boolean matchesValue(@Nullable Object value) {
        if (value == null) {
            return false;
        }
        if (below == null && above == null) {
            return !values.isEmpty() && values.stream().anyMatch(listed -> compare(value, listed) == 0);
        }
        return (below == null || compare(value, below) < 0) && (above == null || compare(value, above) > 0);
    }

    private static int compare(Object value, Object bound) {
        if (value instanceof String text) {
            return text.compareToIgnoreCase((String) bound);
        }
        if (value instanceof LocalDate date) {
            return date.compareTo((LocalDate) bound);
        }
        return value instanceof Long whole
                ? whole.compareTo((Long) bound)
                : ((BigDecimal) value).compareTo((BigDecimal) bound);
    }
}
