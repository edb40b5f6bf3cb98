package waybill.formats;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people write them. */
public final class Durations {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?(ms|s|m|h|d)");

    private Durations() {}

    /** @throws IllegalArgumentException that says what was expected */
    public static Duration parse(String text) {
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
}
