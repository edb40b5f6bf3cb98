package waybill.formats.table.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;

/**
 * A cell of each row that the format reads.
 *
 * @param index its place among the format's sources
 * @param id names it in a stored layout
 * @param names the header names that it answers to, the preferred one first
 * @param position from 0; or {@link #NOWHERE} when its name or its order finds it
 * @param optional whether a header may lack it
 * @param span its characters in a fixed-width line, which is cut into one cell for each source
 * @param decimals the digits at its end that are a fraction, though no mark says so
 */
public record SourceCell(
        int index,
        String id,
        ValueType type,
        List<String> names,
        int position,
        boolean optional,
        @Nullable CharRange span,
        int decimals) {
    static final int NOWHERE = -1;

    boolean isNamed() {
        return position == NOWHERE;
    }

    boolean isNumber() {
        return type != ValueType.TEXT && type != ValueType.DATE;
    }

    /** The cells of a row, or the characters of a fixed-width line, up to and with this one. */
    int end() {
        return span == null ? position + 1 : span.end();
    }
}
