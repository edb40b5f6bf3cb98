package waybill.formats.table.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import waybill.formats.Content;

/**
 * Tells the code page of a file from its words that are not ASCII. The detectors of ICU and Mozilla count on running
 * prose, and go wrong on a bank file's few names. Here windows-1252 holds unless its words are misspelt in it.
 */
final class CodePages {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int MOST_WORDS = 500;
    private static final int LONGEST_WORD = 200;

    /** One character for each byte. */
    private final Set<String> words = new LinkedHashSet<>();

    private final int westernFaults;

    CodePages(Content content) throws IOException {
        StringBuilder word = new StringBuilder();
        boolean high = false;
        byte[] buffer = new byte[8192];
        try (InputStream in = content.open()) {
            for (int count = in.read(buffer); count >= 0 && words.size() < MOST_WORDS; count = in.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    int b = buffer[i] & 0xFF;
                    // No code page here has a byte below @ as the second half of a character.
                    if (b < '@') {
                        keep(word, high);
                        high = false;
                    } else if (word.length() <= LONGEST_WORD) {
                        word.append((char) b);
                        high |= b >= 0x80;
                    }
                }
            }
        }
        keep(word, high);
        westernFaults = Spellings.westernFaults(in(WESTERN));
    }

    /** None if windows-1252 holds or nothing fits; several if they fit equally and read differently. */
    List<Charset> likely(boolean mayBeLatin) {
        if (westernFaults < Spellings.GRAVE) {
            return List.of();
        }
        List<Charset> scripts = Stream.of(Script.values())
                .filter(script -> script.fits(String.join(" ", in(script.charset()))))
                .map(Script::charset)
                .distinct()
                .toList();
        return !scripts.isEmpty() || !mayBeLatin ? scripts : latin(westernFaults / 5);
    }

    /** The end of a sentence that names other code pages in which the words are spelt well too; or nothing. */
    String doubt() {
        List<Charset> rivals = latin(0);
        return rivals.isEmpty() ? "" : ", though it could be " + readings(rivals);
    }

    /** Each charset, with a word that tells it from the others. */
    String readings(List<Charset> charsets) {
        Charset other = charsets.size() > 1 ? charsets.get(1) : WESTERN;
        String telling = words.stream()
                .filter(word -> !decode(word, charsets.get(0)).equals(decode(word, other)))
                .findFirst()
                .orElse("");
        return charsets.stream()
                .map(charset -> charset.name() + " (" + quote(decode(telling, charset)) + ")")
                .collect(Collectors.joining(" or "));
    }

    private List<Charset> latin(int mostFaults) {
        Map<List<String>, Charset> best = new LinkedHashMap<>();
        int fewest = mostFaults;
        for (Spellings.Page page : Spellings.OTHER_PAGES) {
            List<String> text = in(page.charset());
            int faults = page.faults(text);
            if (faults <= fewest && !text.equals(in(WESTERN))) {
                if (faults < fewest) {
                    best.clear();
                }
                fewest = faults;
                best.putIfAbsent(text, page.charset());
            }
        }
        return List.copyOf(best.values());
    }

    private void keep(StringBuilder word, boolean high) {
        if (high && word.length() <= LONGEST_WORD) {
            words.add(word.toString());
        }
        word.setLength(0);
    }

    private List<String> in(Charset charset) {
        return words.stream().map(word -> decode(word, charset)).toList();
    }

    private static String decode(String word, Charset charset) {
        return new String(word.getBytes(ISO_8859_1), charset);
    }
}
