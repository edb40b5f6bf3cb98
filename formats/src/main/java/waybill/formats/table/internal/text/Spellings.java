package waybill.formats.table.internal.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Pattern;

/** Counts what no language would write, in words of Latin letters that may have been decoded by the wrong code page. */
final class Spellings {
    /** What one fault counts that no typing error explains. A lesser one counts 1. */
    static final int GRAVE = 2;

    /** A code page, with the letters beyond ASCII of each of its languages. */
    record Page(Charset charset, List<String> alphabets) {
        Page(String charset, String alphabets) {
            this(Charset.forName(charset), List.of(alphabets.split(" ", -1)));
        }

        /** A whole file must suit one language, which makes a chance fit rare. */
        int faults(List<String> words) {
            return count(GARBLED, words) * GRAVE + foreignWords(words, alphabets);
        }
    }

    static final List<Page> OTHER_PAGES = List.of(
            new Page("windows-1250", "áčďéěíňóřšťúůýžäöü áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ"),
            new Page("windows-1257", "ąčęėįšųūž āčēģīķļņšūž äöõüšž"),
            new Page("windows-1254", "çğıİöşüâ"));

    private static final List<String> WESTERN_ALPHABETS = List.of(
            "àâæçéèêëîïôœùûüÿ",
            "äöüßé",
            "áéíñóúü",
            "àáâãçéêíóôõúü",
            "àçèéíïòóúü",
            "àèéìòù",
            "æøåéèêóòôü",
            "åäöéüõšž",
            "áðéíóúýþæöø",
            "áéíóúýšžäô",
            "áéèëïóöü");
    /** A byte that is no character, a symbol inside a word, or a nasal vowel before another. */
    private static final Pattern GARBLED = Pattern.compile(
            "\\uFFFD|[ąę][aeiou]|\\p{L}[¡-©«¬¯±-³¶¸¹»-¿×÷ˇ˘˛˝]\\p{Ll}|\\p{Lu}[£¥¯]\\p{Lu}|[£¥¯]\\p{Ll}{3}");
    /** What Central European letters and other scripts turn into. */
    private static final Pattern NEVER_WESTERN = Pattern.compile(
            "(?iu)ø[áíéý]|[áíéý]ø|\\p{L}{3}º\\p{L}{2}|[ƒ†‡ˆ‰]\\S|\\p{L}{3}[³¹]|[À-ÿ&&[^äöõ]]{4}|[¡-¿][À-ÿ][¡-¿]|[À-ÿ][¡-¿][À-ÿ]");

    private static final Pattern RARELY_WESTERN = Pattern.compile(
            "(?iu)è[aeiouíáy]|\\bè\\p{L}|[ìù]\\p{L}|œ[^uidl]|ñ[^aeiouáéíóú]|ã[^oeis]|[aeiou]æ|\\bð|º\\p{L}{2}|þi[aei]|ç[^aouãõâàáéêóôúûei]");

    private Spellings() {}

    /** Each word may be of another language, as the names in a Western file are. */
    static int westernFaults(List<String> words) {
        return (count(GARBLED, words) + count(NEVER_WESTERN, words)) * GRAVE
                + count(RARELY_WESTERN, words)
                + words.stream()
                        .mapToInt(word -> foreignWords(List.of(word), WESTERN_ALPHABETS))
                        .sum();
    }

    private static int count(Pattern fault, List<String> words) {
        return (int) words.stream().filter(fault.asPredicate()).count();
    }

    /** How many words have a letter that the best of the alphabets lacks. */
    private static int foreignWords(List<String> words, List<String> alphabets) {
        return alphabets.stream()
                .mapToInt(alphabet -> (int) words.stream()
                        .filter(word -> word.chars().anyMatch(c -> isForeign(c, alphabet)))
                        .count())
                .min()
                .orElseThrow();
    }

    private static boolean isForeign(int c, String alphabet) {
        return c >= 0x80
                && Character.isLetter(c)
                && "ªºµ".indexOf(c) < 0
                && alphabet.indexOf(c) < 0
                && alphabet.indexOf(Character.toLowerCase(c)) < 0;
    }
}
