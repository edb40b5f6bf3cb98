package waybill.formats.internal;

/** The kinds of bad input. Parked messages are grouped by these, and the API gives their names, so a name never changes. */
public enum CauseKind {
    EMPTY("It is empty."),
    DAMAGED("The file is cut off or damaged."),
    LOCKED("The file is locked with a password."),
    TOO_LARGE("It is larger than a limit allows."),
    ENCODING("Its letters cannot be read for certain."),
    WRONG_FILE("It is not the kind of file that this route reads."),
    BAD_XML("Its XML is broken."),
    BAD_JSON("Its JSON is broken."),
    BAD_EDI("Its EDI is broken or incomplete."),
    BAD_STATEMENT("A part of the statement cannot be read."),
    NOT_FINAL("The bank's report is provisional, or takes back an earlier one."),
    UNBALANCED("The statement does not balance."),
    UNKNOWN_LAYOUT("The file's layout is not known yet."),
    LAYOUT_QUESTION("The file can be read in more than one way."),
    BAD_ROWS("The file has bad rows, and none of it is loaded."),
    REJECTED_ROWS("A row was rejected."),
    BAD_VALUE("A value is missing or cannot be used."),
    SCHEMA("It does not have the agreed structure."),
    LATE_REPLY("It is a reply that nothing waits for any more."),
    UNWRITABLE("It cannot be written in the form that its target needs."),
    ROUTE_RULE("A rule of the route refused it."),
    ROUTE_FAULT("The route is not set up to handle it."),
    UNREADABLE("It cannot be read.");

    private final String title;

    CauseKind(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
