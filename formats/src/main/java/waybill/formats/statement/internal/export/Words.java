package waybill.formats.statement.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DateOrder;

/** The word lists of {@code words.txt}. */
final class Words {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern IN_BRACKETS = Pattern.compile("[(（][^)）]*[)）]");
    private static final Set<String> YEAR_FIRST = Set.of("ja zh ko", "hu lt");
    private static final Set<String> ANY_ORDER = Set.of("any", "en");

    private static final Map<Meaning, List<String>> PHRASES = new EnumMap<>(Meaning.class);
    private static final Map<Meaning, List<String>> KEYS = new EnumMap<>(Meaning.class);
    private static final Map<String, Set<Meaning>> MEANINGS = new HashMap<>();
    private static final Map<String, Set<String>> LANGUAGES = new HashMap<>();

    static {
        try (InputStream in = requireNonNull(Words.class.getResourceAsStream("words.txt"))) {
            String language = "";
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.startsWith("[")) {
                    language = line.substring(1, line.length() - 1);
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    int colon = line.indexOf(':');
                    for (String word : line.substring(colon + 2).split(", ", -1)) {
                        add(language, Meaning.valueOf(line.substring(0, colon)), word);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Words() {}

    private static void add(String language, Meaning meaning, String word) {
        String key = Cells.key(word);
        PHRASES.computeIfAbsent(meaning, unused -> new ArrayList<>()).add(spaced(word));
        KEYS.computeIfAbsent(meaning, unused -> new ArrayList<>()).add(key);
        MEANINGS.computeIfAbsent(key, unused -> EnumSet.noneOf(Meaning.class)).add(meaning);
        LANGUAGES.computeIfAbsent(key, unused -> new HashSet<>()).add(language);
    }

    /** Whether the whole cell is such a word. */
    static boolean is(String cell, Meaning meaning) {
        return MEANINGS.getOrDefault(Cells.key(cell), Set.of()).contains(meaning);
    }

    /** Whether the header is such a word, once a currency or a remark in brackets is taken off. */
    static boolean names(String header, Meaning meaning) {
        return is(header, meaning) || is(bare(header), meaning);
    }

    /** Whether such a word stands within the text. */
    static boolean within(String text, Meaning meaning) {
        String spaced = spaced(text);
        for (String phrase : PHRASES.getOrDefault(meaning, List.of())) {
            String word = phrase.strip();
            // Long words may be part of a compound, and East Asian text has no spaces.
            boolean anywhere = word.length() >= 6 || (word.length() >= 2 && word.charAt(0) >= 0x1100);
            if (anywhere ? spaced.contains(word) : word.length() > 2 && spaced.contains(phrase)) {
                return true;
            }
        }
        return false;
    }

    /** The first of these meanings with which the cell starts, if at most a date and a few short words follow. */
    static @Nullable Meaning label(String cell, Meaning... meanings) {
        String key = Cells.key(cell);
        for (Meaning meaning : meanings) {
            for (String word : KEYS.getOrDefault(meaning, List.of())) {
                if (key.startsWith(word)
                        && (key.length() == word.length()
                                || key.substring(word.length()).matches("\\p{L}{0,4}\\d{6,8}"))) {
                    return meaning;
                }
            }
        }
        return null;
    }

    /** The date order of the headers' language, unless that is English or unknown. */
    static @Nullable DateOrder dateOrderOf(List<String> headers) {
        List<Set<String>> foreign = headers.stream()
                .map(header -> LANGUAGES.getOrDefault(Cells.key(bare(header)), Set.of()))
                .filter(languages -> !languages.isEmpty() && Collections.disjoint(languages, ANY_ORDER))
                .toList();
        if (foreign.size() < 2) {
            return null;
        }
        return foreign.stream().anyMatch(YEAR_FIRST::containsAll) ? DateOrder.YEAR_FIRST : DateOrder.DAY_FIRST;
    }

    private static String bare(String header) {
        String words = Arrays.stream(
                        BETWEEN_WORDS.split(IN_BRACKETS.matcher(header).replaceAll(" ")))
                .filter(word -> !Currencies.isCode(word))
                .collect(Collectors.joining(" "));
        return words.replaceFirst("(?i)(?<=\\S) (in|en|w|v)$", "");
    }

    private static String spaced(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return " " + BETWEEN_WORDS.matcher(plain).replaceAll(" ").strip().toLowerCase(Locale.ROOT) + " ";
    }
}
