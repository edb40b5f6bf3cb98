package waybill.console;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.console.http.Json;
import waybill.delivery.Marks;
import waybill.delivery.internal.Troubles;
import waybill.delivery.record.ParkedGroups;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

/** Posts to a webhook when messages are parked or an outage begins or ends: at most once an interval, with all that is new. */
public final class Alerts {
    /** An outage that is over sooner is not worth waking anyone for. */
    private static final Duration SHORTEST_OUTAGE = Duration.ofSeconds(10);
    /** A batch is stamped before it commits, so the newest moments are left for the next alert. */
    private static final Duration SETTLED = Duration.ofSeconds(2);

    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Logger LOG = LoggerFactory.getLogger(Alerts.class);
    private static final String MARK = "alerted";
    private static final int MOST_GROUPS = 10;

    /** @param text all of it in words, under the name that Slack, Teams and Mattermost read */
    record Alert(String text, List<Parked> parked, List<Health.Trouble> troubles, List<String> recovered) {}

    record Parked(String route, String cause, long count) {}

    private final URI webhook;
    private final Duration interval;
    private final Database database;
    private final Health health;
    private final Clock clock;
    private final HttpClient client = HttpClient.newBuilder()
            .connectTimeout(TIMEOUT)
            .version(HttpClient.Version.HTTP_1_1)
            .build();
    private Set<String> down = Set.of();
    private Instant quietUntil = Instant.MIN;
    private @Nullable Instant toldUpTo;

    public Alerts(URI webhook, Duration interval, Database database, Health health, Clock clock) {
        this.webhook = webhook;
        this.interval = interval;
        this.database = database;
        this.health = health;
        this.clock = clock;
    }

    /** Sends an alert if there is news and the last was long enough ago. News that could not be sent is kept. */
    public void checkOnce() throws InterruptedException {
        Instant now = clock.instant();
        if (now.isBefore(quietUntil)) {
            return;
        }
        Instant upTo = now.minus(SETTLED);
        List<Parked> parked = parkedUpTo(upTo);
        List<Health.Trouble> troubles = health.troubles().stream()
                .filter(trouble -> trouble.blocking()
                        && trouble.since().plus(SHORTEST_OUTAGE).isBefore(now))
                .map(trouble -> Troubles.masked(trouble, Secrets::mask))
                .toList();
        Set<String> downNow = troubles.stream().map(Health.Trouble::part).collect(Collectors.toSet());
        List<String> recovered =
                down.stream().filter(part -> !downNow.contains(part)).sorted().toList();
        if (parked.isEmpty() && downNow.equals(down)) {
            return;
        }
        boolean sent = post(new Alert(textOf(parked, troubles, recovered), parked, troubles, recovered));
        quietUntil = now.plus(sent ? interval : Collections.min(List.of(interval, Duration.ofSeconds(30))));
        if (sent) {
            down = downNow;
            if (!parked.isEmpty()) {
                toldUpTo = upTo;
                database.change(sql -> Marks.set(sql, MARK, upTo.toString()));
            }
        }
    }

    private List<Parked> parkedUpTo(Instant upTo) {
        try {
            // Each node tells of its own outages, and one of them of what is parked.
            if (!database.node().claim("alerts").hold()) {
                toldUpTo = null;
                return List.of();
            }
            if (toldUpTo == null) {
                toldUpTo = database.read(sql -> Marks.find(sql, MARK))
                        .map(Instant::parse)
                        .orElse(Instant.EPOCH);
            }
            return new ParkedGroups(database)
                    .between(toldUpTo, upTo).stream()
                            .map(group -> new Parked(group.route(), group.cause(), group.count()))
                            .toList();
        } catch (OutageException e) {
            LOG.debug("The alert tells of the outage, and of parked messages later", e);
            return List.of();
        }
    }

    private static String textOf(List<Parked> parked, List<Health.Trouble> troubles, List<String> recovered) {
        List<String> lines = new ArrayList<>();
        troubles.forEach(trouble -> lines.add("Messages wait, " + trouble.part() + ": " + trouble.cause()));
        recovered.forEach(part -> lines.add("Working again: " + part + "."));
        parked.stream()
                .limit(MOST_GROUPS)
                .forEach(group -> lines.add(group.count() + " parked in " + group.route() + ": " + group.cause()));
        if (parked.size() > MOST_GROUPS) {
            lines.add("More were parked, for " + (parked.size() - MOST_GROUPS) + " other causes.");
        }
        // Chat services read these three as markup, with which a sender could ping a whole channel.
        return ("Waybill: " + String.join("\n", lines))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    private boolean post(Alert alert) throws InterruptedException {
        String failure;
        try {
            HttpRequest request = HttpRequest.newBuilder(webhook)
                    .timeout(TIMEOUT)
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(Json.pretty(alert)))
                    .build();
            int status =
                    client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
            if (status / 100 == 2) {
                health.clear("alerts");
                return true;
            }
            failure = "answered " + status;
        } catch (IOException e) {
            failure = "cannot be reached";
        }
        // Only the host: the rest of a webhook's address is its secret.
        health.notice(
                "alerts",
                "The webhook at " + webhook.getHost() + " " + failure + ". The alert is kept, and sent again.");
        return false;
    }
}
