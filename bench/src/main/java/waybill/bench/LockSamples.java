package waybill.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** How much of the time the single writer's lock is held in PostgreSQL, and for what, from looking at pg_locks. */
final class LockSamples {
    private static final int PAUSE_MILLIS = 10;
    private static final int STATEMENTS_SHOWN = 12;

    /** Who waits for the lock is not granted it. A holder that is not active is at work in the bus, after that statement. */
    private static final String HOLDER = """
            select case a.state when 'active' then 'in    ' else 'after ' end || left(a.query, 60)
            from pg_locks l left join lateral pg_stat_get_activity(l.pid) a on true
            where l.locktype = 'advisory' and l.granted and l.classid = hashtext('waybill write')::oid""";

    private final Map<String, Integer> held = new HashMap<>();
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

    double share() {
        return held.values().stream().mapToDouble(count -> count).sum() / taken;
    }

    void print(String side) {
        System.out.printf(
                Locale.ROOT, "  %s: the writer's lock was held in %.0f%% of %d samples%n", side, 100 * share(), taken);
        held.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(STATEMENTS_SHOWN)
                .forEach(statement -> System.out.printf(
                        Locale.ROOT, "    %4.1f%% %s%n", 100.0 * statement.getValue() / taken, statement.getKey()));
    }

    private void sample(PreparedStatement holder) throws SQLException {
        try (ResultSet row = holder.executeQuery()) {
            taken++;
            if (row.next()) {
                held.merge(String.valueOf(row.getString(1)).replace('\n', ' '), 1, Integer::sum);
            }
        }
    }
}
