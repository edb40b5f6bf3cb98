package waybill.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** How much of the time each lock of the writers is held in PostgreSQL, and for what, from looking at pg_locks. */
final class LockSamples {
    private static final int PAUSE_MILLIS = 10;
    private static final int STATEMENTS_SHOWN = 20;

    /** Who waits for the lock is not granted it. A holder that is not active is at work in the bus, after that statement. */
    private static final String HOLDER = """
            select name, case a.state when 'active' then 'in    ' else 'after ' end || left(a.query, 60)
            from unnest(array['write', 'open work', 'claims']) name
            join pg_locks l on l.locktype = 'advisory' and l.granted and l.classid = hashtext('waybill ' || name)::oid
            left join lateral pg_stat_get_activity(l.pid) a on true""";

    private final Map<String, Integer> held = new TreeMap<>();
    private final Map<String, Integer> statements = new HashMap<>();
    private int taken;

    /** Adds samples for as long as the work runs. */
    Timing during(String url, Callable<Timing> work) throws Exception {
        try (Connection connection = DriverManager.getConnection(url);
                PreparedStatement holder = connection.prepareStatement(HOLDER)) {
            FutureTask<Timing> working = new FutureTask<>(work);
            new Thread(working).start();
            while (!working.isDone()) {
                sample(holder);
                Thread.sleep(PAUSE_MILLIS);
            }
            Timing took = working.get();
            Checks.require(!held.isEmpty(), "the writer's lock was never seen held");
            return took;
        }
    }

    /** Of the lock that is held the most. */
    double share() {
        return (double) Collections.max(held.values()) / taken;
    }

    void print(String side) {
        held.forEach((lock, count) -> System.out.printf(
                Locale.ROOT,
                "  %s: the lock '%s' was held in %.0f%% of %d samples%n",
                side,
                lock,
                100.0 * count / taken,
                taken));
        statements.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(STATEMENTS_SHOWN)
                .forEach(statement -> System.out.printf(
                        Locale.ROOT, "    %4.1f%% %s%n", 100.0 * statement.getValue() / taken, statement.getKey()));
    }

    private void sample(PreparedStatement holder) throws SQLException {
        try (ResultSet row = holder.executeQuery()) {
            taken++;
            while (row.next()) {
                held.merge(row.getString(1), 1, Integer::sum);
                statements.merge(
                        row.getString(1) + ": "
                                + String.valueOf(row.getString(2)).replace('\n', ' '),
                        1,
                        Integer::sum);
            }
        }
    }
}
