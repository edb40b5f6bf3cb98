package waybill.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;

class AlertsTest {
    private final List<String> texts = new CopyOnWriteArrayList<>();
    private Instant now = Instant.parse("2026-01-02T03:00:00Z");
    private volatile int status = 200;
    private int ids;

    @Test
    void newsIsGroupedHeldBackAndNeverLost(@TempDir Path folder) throws Exception {
        HttpServer hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", request -> {
            texts.add(new ObjectMapper()
                    .readTree(request.getRequestBody())
                    .get("text")
                    .asText());
            request.sendResponseHeaders(status, -1);
        });
        hook.start();
        try (Database database = new Database("jdbc:sqlite:" + folder.resolve("test.db"))) {
            Migrations.migrateRecord(database);
            Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
            Health health = new Health(clock);
            Alerts alerts = new Alerts(
                    URI.create("http://127.0.0.1:" + hook.getAddress().getPort() + "/"),
                    Duration.ofMinutes(5),
                    database,
                    health,
                    clock);

            park(database, 300);
            checkAfter(alerts, 5);
            park(database, 2);
            health.report("to queue:A", "The broker is down.");
            checkAfter(alerts, 60);
            assertThat(texts).containsExactly("Waybill: 300 parked in orders: &lt;!all&gt; is bad.");

            status = 500;
            checkAfter(alerts, 300);
            status = 200;
            checkAfter(alerts, 31);
            health.clear("to queue:A");
            checkAfter(alerts, 301);
            checkAfter(alerts, 301);

            String second =
                    "Waybill: Messages wait, to queue:A: The broker is down.\n2 parked in orders: &lt;!all&gt; is bad.";
            assertThat(texts.subList(1, texts.size()))
                    .containsExactly(second, second, "Waybill: Working again: to queue:A.");
        } finally {
            hook.stop(0);
        }
    }

    private void checkAfter(Alerts alerts, int seconds) throws InterruptedException {
        now = now.plusSeconds(seconds);
        alerts.checkOnce();
    }

    private void park(Database database, int count) {
        database.change(sql -> {
            for (int i = 0; i < count; i++) {
                sql.update(
                        "insert into waybill_message values (?, 'orders', 'a', 'parked', ?, null, 0, ?, 1, 0, '')",
                        ++ids,
                        "line " + i + ": <!all> \"" + i + "\" is bad. Mend it.",
                        now.toEpochMilli());
                sql.update(
                        "insert into waybill_trace (message_id, trace) values (?, ?)",
                        ids,
                        "{\"cause\": {\"kind\": \"route-rule\", \"title\": \"<!all> is bad.\"}}");
            }
        });
    }
}
