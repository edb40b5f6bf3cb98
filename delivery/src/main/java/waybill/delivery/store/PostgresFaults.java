package waybill.delivery.store;

import java.util.Set;
import java.util.regex.Pattern;
import org.postgresql.util.ServerErrorMessage;

/**
 * Judges an error that a PostgreSQL server has sent. Users can invent SQLSTATEs, so this lists the outages, and all
 * else is a refusal. Where a state has two meanings, the server's routine that raised it tells them apart in any language.
 */
final class PostgresFaults {
    /** A lost connection, a deadlock, a lack of resources, a shutdown, a failing disk, a lock. */
    private static final Pattern PASSING = Pattern.compile("(08|53|57|58)...|40(?!002)...|55P03|55006");

    /**
     * A session that is read-only or out of step with a pooler, a login, a missing database or right, an object that is
     * not ready, an old snapshot, the server's configuration, a foreign server, damage.
     */
    private static final Pattern UNABLE = Pattern.compile("(25|26|28|34|3D|55|72|F0|HV|XX)...|42501|42P05");

    /** RAISE, a row-level policy, and a view that takes no rows. */
    private static final Set<String> REFUSING_ROUTINES = Set.of(
            "exec_stmt_raise",
            "ExecWithCheckOptions",
            "CheckValidResultRel",
            "rewriteTargetView",
            "error_view_not_updatable");

    /** A server that awaits a vacuum, and a table that was altered under a prepared statement. */
    private static final Set<String> PASSING_ROUTINES =
            Set.of("GetNewTransactionId", "GetNewMultiXactId", "RevalidateCachedQuery");

    private PostgresFaults() {}

    static boolean isRefusal(ServerErrorMessage error) {
        String state = String.valueOf(error.getSQLState());
        String routine = String.valueOf(error.getRoutine());
        if (PASSING.matcher(state).matches() || PASSING_ROUTINES.contains(routine)) {
            return false;
        }
        return REFUSING_ROUTINES.contains(routine) || !UNABLE.matcher(state).matches();
    }
}
