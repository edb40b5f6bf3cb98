package waybill.console.api;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import waybill.connectors.queue.internal.BrokerEvidence;
import waybill.connectors.table.DatabaseConnector;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.audit.Audit;
import waybill.delivery.audit.AuditReport;
import waybill.delivery.internal.OutsideEvidence;
import waybill.delivery.internal.checks.SqlCheck;
import waybill.delivery.record.Changes;

/** The bus as a whole: its health, its audit, who changed what, and its logs. */
public final class SystemApi {
    private static final List<String> LEVELS = List.of("off", "error", "warn", "info", "debug");
    private static final List<String> USUAL_LOGGERS =
            List.of("waybill", "org.apache.camel", "org.apache.activemq", "org.eclipse.jetty");

    public record Status(String status) {}

    /** @param next the {@code before} of the next page; null on the last */
    public record ChangePage(
            List<Changes.Change> items, @Nullable Long next) {}

    public record LogLevel(
            @Nullable String logger, @Nullable String level) {}

    private final Services bus;
    private final Pulse pulse;

    public SystemApi(Services bus, Pulse pulse) {
        this.bus = bus;
        this.pulse = pulse;
    }

    public List<Operation> operations() {
        return Stream.concat(forMonitors().stream(), forPeople().stream()).toList();
    }

    private List<Operation> forMonitors() {
        return List.of(
                new Operation(
                        "GET",
                        "/health/live",
                        null,
                        "Whether the process answers",
                        Map.of(),
                        null,
                        Status.class,
                        call -> new Status("up")),
                new Operation(
                        "GET",
                        "/health/ready",
                        null,
                        "503 while messages wait for an outage",
                        Map.of(),
                        null,
                        Status.class,
                        this::ready),
                new Operation(
                        "GET",
                        "/metrics",
                        Role.VIEWER,
                        "Metrics for Prometheus",
                        Map.of(),
                        null,
                        String.class,
                        this::metrics));
    }

    private List<Operation> forPeople() {
        return List.of(
                Operation.of(
                        "GET /overview",
                        Role.VIEWER,
                        "Health, counts, backlog and throughput",
                        Pulse.Overview.class,
                        call -> pulse.overview()),
                Operation.of(
                        "GET /nodes",
                        Role.VIEWER,
                        "The processes that share the work; none for a bus that has its own database or broker",
                        new Operation.ListOf(NodeState.class),
                        call -> NodeState.all(bus.database().node())),
                Periods.declaredOn(Operation.of(
                                "GET /audit",
                                Role.VIEWER,
                                "Reconcile the record with the targets",
                                AuditReport.class,
                                this::audit))
                        .with("deep", "true also reads the archive, and compares checksums"),
                Operation.of(
                                "GET /changes",
                                Role.VIEWER,
                                "Who changed what, newest first",
                                ChangePage.class,
                                this::changes)
                        .with("before", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"),
                Operation.of(
                        "GET /log-levels",
                        Role.VIEWER,
                        "The levels of the logs",
                        new Operation.ListOf(LogLevel.class),
                        call -> levels()),
                Operation.of(
                                "PUT /log-levels",
                                Role.ADMIN,
                                "Set a log's level until the next start",
                                new Operation.ListOf(LogLevel.class),
                                this::setLevel)
                        .taking(LogLevel.class));
    }

    private Status ready(Call call) {
        boolean ready = !bus.surroundings().health().isBlocked();
        call.http().status(ready ? 200 : 503);
        return new Status(ready ? "up" : "down");
    }

    private @Nullable Object metrics(Call call) {
        call.http()
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(Metrics.scrape(bus, pulse.overview()));
        return null;
    }

    /** One at a time, because each reads the whole record. */
    private synchronized AuditReport audit(Call call) throws IOException {
        Instant now = bus.surroundings().clock().instant();
        Audit.Period period = Periods.of(call, now);
        return new Audit(
                        bus.database(),
                        bus.surroundings().home().archive(),
                        new DatabaseConnector(bus.surroundings().names())::bound,
                        SqlCheck.allIn(bus.surroundings().home().config()))
                .run(
                        period,
                        now.minus(bus.surroundings().health().isBlocked() ? Duration.ZERO : Audit.STUCK_AFTER),
                        new OutsideEvidence(
                                call.query("deep").filter("true"::equals).isPresent(),
                                new BrokerEvidence(
                                        bus::broker, bus.surroundings().names())));
    }

    private ChangePage changes(Call call) {
        int limit = call.limit();
        List<Changes.Change> found = Changes.list(
                bus.database(), call.number("before", 1, Long.MAX_VALUE).orElse(null), limit + 1);
        return found.size() > limit
                ? new ChangePage(found.subList(0, limit), found.get(limit - 1).id())
                : new ChangePage(found, null);
    }

    private static List<LogLevel> levels() {
        LoggerContext logs = (LoggerContext) LoggerFactory.getILoggerFactory();
        USUAL_LOGGERS.forEach(logs::getLogger);
        return logs.getLoggerList().stream()
                .filter(logger -> logger.getLevel() != null || USUAL_LOGGERS.contains(logger.getName()))
                .map(logger -> new LogLevel(
                        logger.getName(), logger.getEffectiveLevel().toString().toLowerCase(Locale.ROOT)))
                .toList();
    }

    private List<LogLevel> setLevel(Call call) throws IOException {
        LogLevel wanted = call.json(LogLevel.class);
        if (wanted.logger() == null
                || !wanted.logger().matches("[\\w.$]{1,200}")
                || wanted.level() == null
                || !LEVELS.contains(wanted.level())) {
            throw Problem.badRequest("Give a logger, such as waybill, and a level: " + String.join(", ", LEVELS) + ".");
        }
        ((LoggerContext) LoggerFactory.getILoggerFactory())
                .getLogger(wanted.logger())
                .setLevel(Level.toLevel(wanted.level()));
        bus.changed(call, "set the log level", wanted.logger() + " to " + wanted.level());
        return levels();
    }
}
