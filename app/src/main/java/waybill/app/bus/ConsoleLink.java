package waybill.app.bus;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Keystore;
import waybill.console.Alerts;
import waybill.console.Console;
import waybill.console.access.Logins;
import waybill.console.api.Services;
import waybill.console.internal.receive.ReceiveLimits;
import waybill.delivery.work.Health;
import waybill.delivery.work.Worker;

/** The console of a serving bus, and its alerts. */
final class ConsoleLink implements AutoCloseable {
    private static final Duration ALERT_CHECK = Duration.ofSeconds(2);

    private final Console console;
    private final String url;
    private final @Nullable String receiveUrl;
    private final @Nullable Worker alerting;

    ConsoleLink(Site site, Services bus) throws IOException {
        Settings settings = site.settings();
        String host = settings.get(Setting.CONSOLE_HOST);
        Keystore tls = site.keystoreFor(Setting.CONSOLE_TLS).orElse(null);
        Console.Listener partners = settings.find(Setting.RECEIVE_PORT)
                .map(port -> new Console.Listener(
                        settings.get(Setting.RECEIVE_HOST),
                        port,
                        site.keystoreFor(Setting.RECEIVE_TLS).orElse(null),
                        settings.get(Setting.RECEIVE_MAX_REQUEST)))
                .orElse(null);
        console = new Console(
                new Console.Listener(
                        host, settings.get(Setting.CONSOLE_PORT), tls, settings.get(Setting.CONSOLE_MAX_REQUEST)),
                bus,
                new Logins(
                        bus.database(),
                        AdminPassword.of(site.home(), settings),
                        DirectorySettings.read(site, bus.surroundings().clock()).orElse(null)),
                new ReceiveLimits(
                        Math.min(settings.get(Setting.RECEIVE_MAX_REQUEST), settings.get(Setting.MESSAGE_SIZE)),
                        settings.get(Setting.RECEIVE_MAX_WAITING),
                        settings.get(Setting.RECEIVE_TIMEOUT)),
                partners);
        receiveUrl = partners == null
                ? null
                : Ports.url(
                        partners.tls() == null ? "http" : "https",
                        partners.host(),
                        console.partnerPort().orElseThrow());
        url = Ports.url(tls == null ? "http" : "https", host, console.port());
        Health health = bus.surroundings().health();
        alerting = settings.find(Setting.ALERTS_WEBHOOK)
                .map(webhook -> new Alerts(
                        webhook,
                        settings.get(Setting.ALERTS_INTERVAL),
                        bus.database(),
                        health,
                        bus.surroundings().clock()))
                .map(alerts -> new Worker("alerting", () -> check(alerts), ALERT_CHECK, health).start())
                .orElse(null);
    }

    /** Finds a port or a keystore that cannot be used, before anything has started. */
    static void requireListeners(Site site) {
        Ports.requireFree(site.settings(), Setting.CONSOLE_HOST, Setting.CONSOLE_PORT);
        site.keystoreFor(Setting.CONSOLE_TLS).ifPresent(Keystore::requireKey);
        if (site.settings().find(Setting.RECEIVE_PORT).isPresent()) {
            Ports.requireFree(site.settings(), Setting.RECEIVE_HOST, Setting.RECEIVE_PORT);
            site.keystoreFor(Setting.RECEIVE_TLS).ifPresent(Keystore::requireKey);
        }
    }

    Console console() {
        return console;
    }

    String url() {
        return url;
    }

    @Nullable
    String receiveUrl() {
        return receiveUrl;
    }

    @Override
    public void close() {
        if (alerting != null) {
            alerting.stop(Duration.ofSeconds(1));
        }
        console.close();
    }

    private static boolean check(Alerts alerts) throws InterruptedException {
        alerts.checkOnce();
        return false;
    }
}
