package waybill.delivery;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that runs in the delivery transaction, after the rows of its batch.
 *
 * @param name what to call it if it fails
 * @param unlessChanged set if it must change a row: the reason to park the message with when it does not
 */
public record SqlChange(
        String name,
        String sql,
        List<@Nullable Object> values,
        @Nullable String unlessChanged) {}
