package waybill.delivery.store;

import java.util.Set;
import java.util.regex.Pattern;

/** Judges an error that a MariaDB or MySQL server has sent. A SIGNAL can carry any number, so the SQLSTATE comes first. */
final class MariaDbFaults {
    /** A lost connection, a read-only session, a login, no database, a deadlock, a killed statement, no memory. */
    private static final Pattern PASSING = Pattern.compile("(08|25|28|3D|40|XA)...|70100|HY001");

    /** A missing right, database or storage engine, a quota and a damaged table, in the class of a statement's faults. */
    private static final Set<Integer> DENIALS =
            Set.of(1044, 1049, 1142, 1143, 1203, 1226, 1227, 1286, 1370, 1461, 1932);

    /** The state of hundreds of errors, a full disk and a lock among them. It is an outage unless the number says otherwise. */
    private static final String GENERAL = "HY000";

    private static final Set<Integer> GENERAL_REFUSALS = Set.of(
            1364, 1423, // a column without a value
            1300, 1366, 1411, 1525, 3854, 3988, // a value that cannot be converted
            1267, 1270, 1271, // collations that do not mix
            1526, 1591, 1748, // no partition for the row
            1369, 3819, // a check
            1348, 1906, 3105, // a column that cannot be written
            1442, 1644); // a trigger

    private MariaDbFaults() {}

    static boolean isRefusal(String state, int number) {
        if (state.equals(GENERAL)) {
            return GENERAL_REFUSALS.contains(number) || isUsersOwn(number);
        }
        return !PASSING.matcher(state).matches() && !(state.startsWith("42") && DENIALS.contains(number));
    }

    /** Neither server sends these numbers by itself. */
    private static boolean isUsersOwn(int number) {
        return number / 1000 == 5 || number >= 20_000;
    }
}
