package waybill.formats;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a user probably meant. */
public final class Spelling {
    private Spelling() {}

    public static Optional<String> nearest(String word, Collection<String> known) {
        return known.stream().min(Comparator.comparingInt(candidate -> distance(word, candidate)));
    }

    public static int distance(String one, String other) {
        return LevenshteinDistance.getDefaultInstance()
                .apply(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
    }

    /** {@code " Did you mean x?"}, or nothing when nothing is known. */
    public static String suggestion(String word, Collection<String> known) {
        return nearest(word, known).map(name -> " Did you mean " + name + "?").orElse("");
    }
}
