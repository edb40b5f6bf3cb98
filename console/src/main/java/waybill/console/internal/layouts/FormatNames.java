package waybill.console.internal.layouts;

import static waybill.formats.BadInputException.quote;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import waybill.console.http.Problem;
import waybill.formats.BadInputException;
import waybill.formats.Globs;
import waybill.formats.table.TableFormats;

/** The name of a new format among those of its step, and the names of the files that it is for. */
final class FormatNames {
    private static final Pattern SAFE = Pattern.compile("[a-z0-9][a-z0-9_-]{0,39}");
    private static final Pattern WORD = Pattern.compile("[a-z]{2,30}");
    private static final int LONGEST_PATTERN = 200;
    private static final int MOST_STARS = 4;
    private static final int FEWEST_FIXED = 2;

    private final Set<String> taken;

    FormatNames(TableFormats formats) {
        // Some file systems know no case.
        taken = formats.all().stream()
                .skip(1)
                .map(format -> format.name().replaceFirst(".*/", "").toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    /** The first word of the file's name, which is mostly the bank's. */
    String suggest(String fileName) {
        Matcher word = WORD.matcher(stemOf(fileName).toLowerCase(Locale.ROOT));
        String first = word.find() ? word.group() : "new";
        String name = first;
        for (int number = 2; taken.contains(name); number++) {
            name = first + "-" + number;
        }
        return name;
    }

    String requireFree(String name) {
        if (!SAFE.matcher(name).matches()) {
            throw Problem.badRequest("A format's name takes up to 40 small letters, digits, - and _, as in mybank.");
        }
        if (taken.contains(name)) {
            throw new Problem(409, "There is a format " + name + " already, and it is kept. Choose another name.");
        }
        return name;
    }

    /** The name, with a star for its figures, or for those that a browser adds to a second download. */
    static String patternLike(String fileName) {
        String stem = stemOf(fileName);
        return stem.replaceFirst("\\d(.*\\d)?|$", "*") + fileName.substring(stem.length());
    }

    /** A pattern that took every file would take those of other banks. Many stars would make matching slow. */
    static String requireNarrow(String pattern, String fileName) {
        if (pattern.length() > LONGEST_PATTERN
                || pattern.chars().filter(c -> c == '*').count() > MOST_STARS
                || stemOf(pattern)
                                .codePoints()
                                .filter(Character::isLetterOrDigit)
                                .count()
                        < FEWEST_FIXED) {
            throw new BadInputException(quote(pattern) + " does not tell these files from others by their names."
                    + " Give the part that stays the same, and * for the rest, as in mybank-*.csv.");
        }
        if (!Globs.compile(List.of(pattern)).matcher(fileName).matches()) {
            throw new BadInputException(
                    quote(pattern) + " does not match " + quote(fileName) + ". Put * for the part that changes.");
        }
        return pattern;
    }

    private static String stemOf(String name) {
        return name.replaceFirst("\\.[^.]*$", "");
    }
}
