package waybill.formats.statement.internal.mt940;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.statement.internal.lines.Values;

/** The words of an entry. SWIFT leaves field 86 free, and each country has given it a structure of its own. */
record Details(
        @Nullable String counterparty,
        @Nullable String description,
        @Nullable String reference) {
    private static final int LINE_WIDTH = 65;
    private static final int SUBFIELD_WIDTH = 27;
    private static final int MAX_SUBFIELDS = 100;

    private static final Pattern NUMBERED = Pattern.compile("(?:\\w{3,4} *+){0,2}([?~<>^])[0-3]\\d");
    private static final Pattern TWO_DIGITS = Pattern.compile("\\d\\d");
    private static final Pattern SEPA_WORD =
            Pattern.compile("(EREF|KREF|MREF|CRED|DEBT|COAM|OAMT|SVWZ|ABWA|ABWE|IBAN|BIC|PURP)\\+");
    private static final Pattern SLASHED_WORD = Pattern.compile(
            "/(EREF|PREF|KREF|MREF|IREF|MARF|CSID|CNTP|REMI|PURP|ULTC|ULTD|ULTB|ORDP|ORDB|BENM|NAME|ADDR|IBAN|BBAN|BIC"
                    + "|ACCW|AC|ID|ISDT|RTRN|TRTP|TRCD|TRN|SVCL|OCMT|EXCH|CHGS|SWOC|SWOD)(?=/)");
    private static final Pattern REMITTANCE_KIND =
            Pattern.compile("^(?:USTD/+|STRD/(?:CUR|ISO)/|/*CDTRREFTP/.{0,60}/CDTRREF/)");

    static Details of(List<String> information, List<String> nonSwift, boolean moneyIn) {
        return ofField86(information, moneyIn).orElse(ofFieldNs(nonSwift));
    }

    static Details tidy(@Nullable String counterparty, @Nullable String description, @Nullable String reference) {
        return new Details(Values.text(counterparty), Values.text(description), Values.reference(reference));
    }

    /** Fills what is missing here. */
    Details orElse(Details other) {
        return new Details(
                counterparty != null ? counterparty : other.counterparty,
                description != null ? description : other.description,
                reference != null ? reference : other.reference);
    }

    private static Details ofField86(List<String> lines, boolean moneyIn) {
        String joined = String.join("", lines).strip();
        Matcher numbered = NUMBERED.matcher(joined);
        Details details = tidy(null, null, null);
        if (numbered.lookingAt()) {
            details = numbered(joined, numbered.group(1).charAt(0));
        } else if (joined.startsWith("/")) {
            details = slashed(joined, moneyIn);
        }
        return details.counterparty == null ? details.orElse(tidy(null, unwrap(lines, LINE_WIDTH), null)) : details;
    }

    /** The German form, 166?00GUTSCHRIFT?20SVWZ+Rent?32Name, which Polish banks write with other separators. */
    private static Details numbered(String text, char separator) {
        Map<Integer, String> subfields = new TreeMap<>();
        for (String part : Pattern.compile("\\" + separator + "(?=\\d\\d)").split(" " + text, MAX_SUBFIELDS)) {
            if (TWO_DIGITS.matcher(part).lookingAt()) {
                subfields.merge(Integer.valueOf(part.substring(0, 2)), part.substring(2), (a, b) -> a + " " + b);
            }
        }
        boolean nameAt27 = separator == '<' || separator == '^';
        String purpose = join(
                subfields,
                n -> (n >= 20 && n <= (nameAt27 ? 26 : separator == '~' ? 28 : 29))
                        || (separator == '?' && n >= 60 && n <= 65));
        String name = join(subfields, n -> (nameAt27 && subfields.containsKey(27)) ? n == 27 : (n == 32 || n == 33));
        Map<String, String> sepa = split(purpose, SEPA_WORD.matcher(purpose));
        return tidy(name, sepa.get("SVWZ"), sepa.get("EREF"))
                .orElse(tidy(null, purpose, sepa.get("KREF")))
                .orElse(tidy(null, subfields.get(0), null));
    }

    /** The Dutch form, /EREF/123/BENM//NAME/Name/REMI/Rent. ING writes the party as /CNTP/account/BIC/name/city/. */
    private static Details slashed(String text, boolean moneyIn) {
        Map<String, String> words = split(text, SLASHED_WORD.matcher(text));
        // Where both parties are named, the other one is the payer of money in, and the payee of money out.
        int party = text.indexOf(moneyIn ? "/ORDP/" : "/BENM/");
        String from = text.substring(Math.max(0, party));
        String name = unslash(split(from, SLASHED_WORD.matcher(from)).get("NAME"));
        String[] counterparty = words.getOrDefault("CNTP", "").split("/", 5);
        String remittance = REMITTANCE_KIND.matcher(unslash(words.get("REMI"))).replaceFirst("");
        return tidy(counterparty.length > 3 ? counterparty[3] : name, remittance, unslash(words.get("EREF")))
                .orElse(tidy(unslash(words.get(moneyIn ? "ORDP" : "BENM")), unslash(words.get("TRTP")), null))
                .orElse(tidy(unslash(words.get("NAME")), null, unslash(words.get("PREF"))));
    }

    /** Each line starts with its number: 01 to 14 are the purpose, 15 and 16 the party, 17 the kind of entry. */
    private static Details ofFieldNs(List<String> lines) {
        Map<Integer, String> subfields = new TreeMap<>();
        for (String line : lines) {
            if (!TWO_DIGITS.matcher(line).lookingAt()) {
                return tidy(null, String.join(" ", lines), null);
            }
            subfields.putIfAbsent(Integer.valueOf(line.substring(0, 2)), line.substring(2));
        }
        return tidy(join(subfields, n -> n == 15 || n == 16), join(subfields, n -> n <= 14), null)
                .orElse(tidy(null, subfields.get(17), null));
    }

    /** The text after each key, up to the next. Of a key that comes again, the first counts. */
    private static Map<String, String> split(String text, Matcher key) {
        Map<String, String> values = new HashMap<>();
        String last = null;
        int start = 0;
        while (key.find()) {
            boolean again = values.putIfAbsent(key.group(1), "") != null;
            if (last != null) {
                values.put(last, text.substring(start, key.start()));
            }
            last = again ? null : key.group(1);
            start = key.end();
        }
        if (last != null) {
            values.put(last, text.substring(start));
        }
        return values;
    }

    private static String join(Map<Integer, String> subfields, IntPredicate wanted) {
        return unwrap(
                subfields.keySet().stream()
                        .filter(wanted::test)
                        .map(subfields::get)
                        .toList(),
                SUBFIELD_WIDTH);
    }

    /** A part that fills its width was cut in the middle of a word. Any other ends with one. */
    private static String unwrap(List<String> parts, int width) {
        StringBuilder text = new StringBuilder();
        parts.forEach(part -> text.append(part).append(part.length() == width ? "" : " "));
        return text.toString();
    }

    private static String unslash(@Nullable String value) {
        if (value == null) {
            return "";
        }
        int end = value.length();
        while (end > 1 && value.charAt(end - 1) == '/') {
            end--;
        }
        return value.substring(Math.min(1, end), end);
    }
}
