package waybill.app.internal.checks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.checks.SqlCheck;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

/** Keeps the checks' findings in the status: soon after a change, and each minute for changes that the bus does not see. */
public final class CheckJob {
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final int MOST_SHOWN = 5;

    /** The rest after a run is this many times as long as the run. */
    private static final int REST_FACTOR = 20;

    private final Path config;
    private final Database database;
    private final Health health;
    private final Supplier<Object> activity;
    private Set<String> reported = Set.of();
    private @Nullable Object seen;
    private long lastRun = System.nanoTime();
    private long rest;

    /** @param activity differs when this process has written rows or loaded a configuration */
    public CheckJob(Path config, Database database, Health health, Supplier<Object> activity) {
        this.config = config;
        this.database = database;
        this.health = health;
        this.activity = activity;
    }

    /** What each check that has findings says, by its part of the status. */
    public static Map<String, String> notices(Path config, Database database) throws IOException {
        return noticesOf(SqlCheck.runnableIn(config, database), database);
    }

    private static Map<String, String> noticesOf(List<SqlCheck> checks, Database database) {
        Map<String, String> notices = new TreeMap<>();
        for (SqlCheck check : checks) {
            List<SqlCheck.Finding> findings = check.findings(database);
            if (!findings.isEmpty()) {
                notices.put(
                        "check " + check.name(),
                        findings.stream()
                                        .limit(MOST_SHOWN)
                                        .map(SqlCheck.Finding::words)
                                        .collect(joining(" "))
                                + (findings.size() > MOST_SHOWN ? " The audit lists more." : ""));
            }
        }
        return notices;
    }

    /** Runs the checks if they are due. */
    public void lookOnce() throws IOException {
        long start = System.nanoTime();
        if (start - lastRun < rest) {
            return;
        }
        try {
            // Other nodes add messages, and a retry from the command line adds an event.
            Object state = List.of(
                    activity.get(),
                    database.read(sql -> List.of(
                            sql.number("select max(id) from waybill_message"),
                            sql.number("select count(*) from waybill_event"))));
            if (!state.equals(seen) || start - lastRun >= INTERVAL.toNanos()) {
                report(noticesOf(SqlCheck.allIn(config), database));
                seen = state;
                lastRun = System.nanoTime();
                rest = REST_FACTOR * (lastRun - start);
            }
        } catch (OutageException reportedByTheWorkers) {
            seen = null;
        }
    }

    private void report(Map<String, String> notices) {
        reported.stream().filter(part -> !notices.containsKey(part)).forEach(health::clear);
        notices.forEach(health::notice);
        reported = notices.keySet();
    }
}
