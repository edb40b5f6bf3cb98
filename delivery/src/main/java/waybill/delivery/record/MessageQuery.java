package waybill.delivery.record;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which messages to list, newest first. A null member selects all.
 *
 * @param search text to find in the name, the keys or the reason, in any letter case
 * @param before only ids below this one: the last id of the page before
 */
public record MessageQuery(
        @Nullable MessageState state,
        @Nullable String route,
        @Nullable String search,
        @Nullable Long parentId,
        @Nullable Long before,
        int limit) {

    public static MessageQuery all(int limit) {
        return new MessageQuery(null, null, null, null, null, limit);
    }

    public static MessageQuery inState(MessageState state, int limit) {
        return new MessageQuery(state, null, null, null, null, limit);
    }

    public static MessageQuery childrenOf(long id, int limit) {
        return new MessageQuery(null, null, null, id, null, limit);
    }

    /** What {@link #search} is matched against. */
    public static String searchText(String name, Map<String, List<String>> keys, @Nullable String reason) {
        StringBuilder text = new StringBuilder(name);
        keys.values()
                .forEach(values -> values.forEach(value -> text.append('\n').append(value)));
        if (reason != null) {
            text.append('\n').append(reason);
        }
        return fold(text.toString());
    }

    /** macOS writes the accents in file names as separate characters. */
    static String fold(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
