package waybill.app.settings;

import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.formats.Sizes;

/** Parsers of settings. Each failure's message says what was expected. */
public final class Values {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?(ms|s|m|h|d)");

    private Values() {}

    public static Duration duration(String text) {
        Matcher duration = DURATION.matcher(text.equals("0") ? "0s" : text);
        if (!duration.matches()) {
            throw new IllegalArgumentException("a time such as 500ms, 2s, 5m, 12h or 30d");
        }
        long amount = Long.parseLong(duration.group(1));
        return switch (duration.group(2)) {
            case "ms" -> Duration.ofMillis(amount);
            case "s" -> Duration.ofSeconds(amount);
            case "m" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            default -> Duration.ofDays(amount);
        };
    }

    static boolean flag(String text) {
        return Boolean.parseBoolean(matching("true|false", "true or false").apply(text));
    }

    static long documentSize(String text) {
        long size = Sizes.parse(text);
        if (size > 512L << 20) {
            throw new IllegalArgumentException("a size of at most 512MB");
        }
        return size;
    }

    static Function<String, Integer> between(int least, int most) {
        return text -> {
            if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
                throw new IllegalArgumentException("a whole number from " + least + " to " + most);
            }
            return Integer.valueOf(text);
        };
    }

    static Function<String, String> matching(String regex, String expected) {
        return text -> {
            if (!text.matches(regex)) {
                throw new IllegalArgumentException(expected);
            }
            return text;
        };
    }
}
