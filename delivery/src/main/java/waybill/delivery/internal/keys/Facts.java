package waybill.delivery.internal.keys;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Decimals;

/**
 * The content of a document as named values, by which two documents are compared. Its JSON is a stored format.
 *
 * @param values what any document of the kind can state, so that a missing one is a difference
 * @param details what some vocabularies have no place for: between two vocabularies, a missing one is no difference
 * @param amounts the names of the values that are money. They only word a reason, and are not stored
 */
public record Facts(
        @Nullable String vocabulary,
        Map<String, String> values,
        Map<String, String> details,
        @JsonIgnore Set<String> amounts) {
    public static final Facts NONE = new Facts(null, Map.of(), Map.of());

    private static final int LONGEST_SHOWN = 60;

    public Facts {
        values = requireNonNullElse(values, Map.of());
        details = requireNonNullElse(details, Map.of());
        amounts = requireNonNullElse(amounts, Set.of());
    }

    public Facts(@Nullable String vocabulary, Map<String, String> values, Map<String, String> details) {
        this(vocabulary, values, details, Set.of());
    }

    /** Such as {@code line 1 quantity is 6, and was 10}. Empty if the two are the same. */
    public List<String> differencesFrom(Facts earlier) {
        List<String> found = new ArrayList<>();
        compare(values, earlier.values, true, found);
        compare(details, earlier.details, Objects.equals(vocabulary, earlier.vocabulary), found);
        return found;
    }

    private void compare(
            Map<String, String> own, Map<String, String> earlier, boolean missingDiffers, List<String> found) {
        Set<String> names = new LinkedHashSet<>(own.keySet());
        names.addAll(earlier.keySet());
        for (String name : names) {
            String now = own.get(name);
            String before = earlier.get(name);
            if ((now == null || before == null) ? missingDiffers : !now.equals(before)) {
                found.add(name + " is " + shown(name, now) + ", and was " + shown(name, before));
            }
        }
    }

    private String shown(String name, @Nullable String value) {
        if (value == null) {
            return "not given";
        }
        if (amounts.contains(name) && value.matches("-?\\d{1,40}(\\.\\d)?")) {
            return Decimals.amount(new BigDecimal(value), null).toPlainString();
        }
        return value.length() > LONGEST_SHOWN ? value.substring(0, LONGEST_SHOWN) + "..." : value;
    }
}
