package waybill.delivery.internal;

import java.util.Locale;

/**
 * Why a message is parked, without the places and values that its reason has. Messages with equal causes are one group.
 *
 * @param kind a name for programs, which never changes
 * @param title one sentence for someone who knows neither the route nor the file's format
 */
public record ParkCause(String kind, String title) {
    public static final ParkCause NOT_TAKEN = new ParkCause("not-taken", "It cannot be taken in as it came.");
    public static final ParkCause CHANGED_FILE = new ParkCause("changed-file", "The file changed after it was taken.");
    public static final ParkCause CRASH = new ParkCause("crash", "The bus stopped each time that it handled this.");
    public static final ParkCause OUT_OF_MEMORY = new ParkCause("out-of-memory", "The bus ran out of memory.");
    public static final ParkCause STEP_FAILED = new ParkCause("step-failed", "A step of the route failed.");
    public static final ParkCause ROUTE_GONE = new ParkCause("route-gone", "Its route has been removed.");
    public static final ParkCause NESTED_ARCHIVE =
            new ParkCause("nested-archive", "It is an archive inside an archive.");
    public static final ParkCause ROWS_IN_DOUBT =
            new ParkCause("rows-in-doubt", "Some of its rows may be loaded already.");
    public static final ParkCause ROWS_REFUSED = new ParkCause("rows-refused", "The database refused it.");
    public static final ParkCause TIED_TO_PARKED =
            new ParkCause("tied-to-parked", "It repeats another message, which is parked.");
    public static final ParkCause DIFFERS = new ParkCause("differs", "It has come before, with other content.");
    public static final ParkCause NO_ORIGINAL =
            new ParkCause("no-original", "It is a copy, and the original has not come.");
    public static final ParkCause PARTNER_REFUSED = new ParkCause("partner-refused", "The partner refused it.");
    public static final ParkCause NO_ANSWER = new ParkCause("no-answer", "No answer came before the deadline.");
    public static final ParkCause UNASKED_REPLY =
            new ParkCause("unasked-reply", "It is a reply that no message has asked for.");
    public static final ParkCause BY_HAND = new ParkCause("by-hand", "Someone took it out of line.");

    /** The kind of a row that its file's other rows were loaded without. */
    public static final String REJECTED_ROWS = "rejected-rows";

    /** For a kind that a module below this one declares: {@code TOO_LARGE} becomes {@code too-large}. */
    public static ParkCause of(Enum<?> kind, String title) {
        return new ParkCause(kind.name().toLowerCase(Locale.ROOT).replace('_', '-'), title);
    }
}
