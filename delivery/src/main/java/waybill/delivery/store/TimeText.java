package waybill.delivery.store;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parts of a date or time that a column would drop. Servers read many notations, so this looks for the parts
 * and parses no whole. Each method answers as {@link ColumnCheck#objection} does.
 */
final class TimeText {
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** {@code 10:00}, {@code 10:00:00.5}, or {@code 100000} behind a date. Not the {@code 02:00} of an offset. */
    private static final Pattern TIME = Pattern.compile(
            "(?:(?<![\\d:+-])\\d\\d?:\\d\\d(?::\\d\\d)?|(?<=\\dT)\\d{4,6}|(?<=\\d )\\d{6})(?:\\.(\\d*[1-9])?0*)?");

    /** What may follow a time and leave it as it is: half of the day, a year, an era, and UTC. */
    private static final Pattern NO_OFFSET = Pattern.compile(
            "(?i)(?:\\s|[AP]M|AD|BC|\\d{4}(?:-\\d\\d-\\d\\d)?|Z|UTC|GMT|[+-]00?(?::?00)?+(?![\\d:]))*+");

    private TimeText() {}

    static @Nullable String asDate(String text, boolean anyNotation) {
        // This runs for every date of a large file.
        if (text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-') {
            return null;
        }
        Matcher time = TIME.matcher(text);
        return anyNotation && (!time.find() || time.group().matches("[0:.]+"))
                ? null
                : "To keep only the day of an ISO date and time, give the mapping's column type: date.";
    }

    static @Nullable String asTime(String text, int places, boolean keepsOffset) {
        if (DAY.matcher(text).find()) {
            return "It has no place for the day.";
        }
        return keepsOffset ? asFraction(text, places) : asTimestamp(text, places);
    }

    static @Nullable String asTimestamp(String text, int places) {
        Matcher time = TIME.matcher(text);
        Matcher day = DAY.matcher(text);
        int end = time.find() ? time.end() : day.lookingAt() ? day.end() : text.length();
        return NO_OFFSET.matcher(text).region(end, text.length()).matches()
                ? asFraction(text, places)
                : "It has no place for an offset or a zone. Use a column that has, such as timestamptz or text, or"
                        + " convert the value in the mapping with adjust-dateTime-to-timezone().";
    }

    /** @param zone in which the server reads a time that has no offset */
    static @Nullable String asInstant(String text, int places, ZoneId zone) {
        Matcher time = TIME.matcher(text);
        return time.find() && time.end() == text.length() && isSkipped(text, zone)
                ? "The clocks of " + zone + " skip that time. Give it an offset."
                : asFraction(text, places);
    }

    private static boolean isSkipped(String text, ZoneId zone) {
        try {
            return zone.getRules()
                    .getValidOffsets(LocalDateTime.parse(text.replace(' ', 'T')))
                    .isEmpty();
        } catch (DateTimeException forTheServerToJudge) {
            return false;
        }
    }

    private static @Nullable String asFraction(String text, int places) {
        Matcher time = TIME.matcher(text);
        return time.find() && time.group(1) != null && time.group(1).length() > places
                ? "It keeps " + places + " decimals of a second."
                : null;
    }
}
