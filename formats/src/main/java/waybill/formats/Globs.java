package waybill.formats;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** File name patterns with {@code *} and {@code ?}, in any letter case. */
public final class Globs {
    private Globs() {}

    /** Matches a name that any of the globs matches. */
    public static Pattern compile(List<String> globs) {
        String regex = globs.stream()
                .map(glob -> Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"))
                .collect(joining("|"));
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
    }
}
