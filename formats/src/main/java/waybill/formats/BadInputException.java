package waybill.formats;

import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Internal;

/** Input that cannot be read. The message is the reason that a user sees: the place, the cause and the next step. */
public final class BadInputException extends RuntimeException {
    private final CauseKind kind;
    private final String title;

    public BadInputException(String reason) {
        this(CauseKind.UNREADABLE, reason);
    }

    @Internal
    public BadInputException(CauseKind kind, String reason) {
        this(kind, kind.title(), reason);
    }

    private BadInputException(CauseKind kind, String title, String reason) {
        // A stack trace would say nothing about the input, and bad rows can be many.
        super(reason, null, false, false);
        this.kind = kind;
        this.title = title;
    }

    public static BadInputException at(long line, String reason) {
        return at(CauseKind.UNREADABLE, line, reason);
    }

    public static BadInputException at(long line, long column, String reason) {
        return at(CauseKind.UNREADABLE, line, column, reason);
    }

    @Internal
    public static BadInputException at(CauseKind kind, long line, String reason) {
        return new BadInputException(kind, "line " + line + ": " + reason);
    }

    @Internal
    public static BadInputException at(CauseKind kind, long line, long column, String reason) {
        return new BadInputException(kind, "line " + line + ", column " + column + ": " + reason);
    }

    /** The same with a closer title than its kind's. Equal titles make a group, so it must hold nothing of the input. */
    @Internal
    public BadInputException titled(String closerTitle) {
        return new BadInputException(kind, closerTitle, String.valueOf(getMessage()));
    }

    @Internal
    public CauseKind kind() {
        return kind;
    }

    @Internal
    public String title() {
        return title;
    }

    /** A value as a reason shows it: in quotes, on one line, and cut short if it is long. */
    public static String quote(String value) {
        String shown = value.length() > 60 ? value.substring(0, 60) + "..." : value;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }
}
