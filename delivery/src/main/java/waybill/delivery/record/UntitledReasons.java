package waybill.delivery.record;

import java.util.regex.Pattern;
import waybill.delivery.internal.ParkCause;

/** Stands in for the cause of a message that format 2 parked, which kept only its reason. */
final class UntitledReasons {

    private static final Pattern PLACE =
            Pattern.compile("^(line \\d+(, column \\d+)?|row \\d+|at \\S+, after its transformation): ");
    private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|(?<![\\w-])\\d[\\d.,]*\\d|(?<![\\w-])\\d");
    private static final Pattern DETAIL = Pattern.compile(
            "(not well-formed|ends too soon|cannot be read|The first|The last was)\\b.*", Pattern.DOTALL);

    private UntitledReasons() {}

    static ParkCause causeOf(String reason) {
        if (reason.endsWith("Retry this row alone: the rest of the file is loaded.")) {
            return new ParkCause(ParkCause.REJECTED_ROWS, "A row was rejected.");
        }
        String pattern = patternOf(reason);
        boolean plain = pattern.matches("\\p{Lu}[\\p{L} ,'-]{1,80}\\.");
        return new ParkCause("untitled", plain ? pattern : "Parked by an earlier version, for a reason like this one.");
    }

    /** The reason without the places and values that differ from one message to the next. */
    static String patternOf(String reason) {
        String first = PLACE.matcher(reason.lines().findFirst().orElse("")).replaceFirst("");
        String general = VALUE.matcher(DETAIL.matcher(first)
                        .replaceFirst(match -> match.group(1).startsWith("The") ? "" : match.group(1) + "."))
                .replaceAll("…")
                .replaceFirst("^… for ", "A value for ")
                .replaceFirst(", written as …\\S*", ".");
        String sentence = general.split("(?<=\\.) (?=\\p{Lu})", 2)[0].strip();
        return sentence.matches("(the|this|it|its|there) .*")
                ? Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1)
                : sentence;
    }
}
