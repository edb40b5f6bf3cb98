package waybill.formats;

/** Input that cannot be read. The message is the reason that a user sees: the place, the cause and the next step. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String reason) {
        // A stack trace would say nothing about the input, and bad rows can be many.
        super(reason, null, false, false);
    }

    public static BadInputException at(long line, String reason) {
        return new BadInputException("line " + line + ": " + reason);
    }

    public static BadInputException at(long line, long column, String reason) {
        return new BadInputException("line " + line + ", column " + column + ": " + reason);
    }

    /** A value as a reason shows it: in quotes, on one line, and cut short if it is long. */
    public static String quote(String value) {
        String shown = value.length() > 60 ? value.substring(0, 60) + "..." : value;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
