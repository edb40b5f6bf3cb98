package waybill.app.bus;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import waybill.app.settings.Setting;
import waybill.connectors.Keystore;
import waybill.connectors.broker.EmbeddedBroker;
import waybill.connectors.queue.Broker;
import waybill.console.access.BrokerLogins;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.Health;
import waybill.delivery.work.Worker;

/** The broker of a bus: the embedded one, which this starts, keeps running and stops, or the user's own. */
final class BrokerLink implements AutoCloseable {
    private static final String PART = "embedded broker";
    private static final String DISK = "disk";
    private static final Duration WATCH = Duration.ofMillis(200);
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

    private final List<Worker> watchers = new ArrayList<>();
    private final Broker client;
    private final BrokerLogins logins;
    private final @Nullable EmbeddedBroker embedded;
    private final @Nullable String listeningHost;
    private final CompletableFuture<Void> started;

    private BrokerLink(
            Broker client, @Nullable EmbeddedBroker embedded, @Nullable String listeningHost, BrokerLogins logins) {
        this.logins = logins;
        this.client = client;
        this.embedded = embedded;
        this.listeningHost = listeningHost;
        this.started = embedded == null
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.runAsync(embedded::start, task -> new Thread(task, "broker start").start());
    }

    /** Returns at once; {@link #awaitStart} waits. */
    static BrokerLink start(Site site, boolean listen) throws IOException {
        BrokerLogins logins = new BrokerLogins(AdminPassword.of(site.home(), site.settings()));
        Optional<Broker> outside = site.outsideBroker();
        if (outside.isPresent()) {
            return new BrokerLink(outside.get(), null, null, logins);
        }
        EmbeddedBroker.Listener listener = null;
        if (listen) {
            Ports.requireFree(site.settings(), Setting.BROKER_HOST, Setting.BROKER_PORT);
            listener = new EmbeddedBroker.Listener(
                    site.settings().get(Setting.BROKER_HOST),
                    site.settings().get(Setting.BROKER_PORT),
                    site.keystoreFor(Setting.BROKER_TLS)
                            .map(Keystore::requireKey)
                            .orElse(null),
                    site.settings().get(Setting.BROKER_MQTT));
        }
        EmbeddedBroker embedded = new EmbeddedBroker(site.home().data().resolve("broker"), listener, logins);
        return new BrokerLink(embedded.client(), embedded, listener == null ? null : listener.host(), logins);
    }

    /** Lets the accounts of this database in. */
    void admit(Database database) {
        logins.use(database);
    }

    Broker client() {
        return client;
    }

    /** From here on the embedded broker is started again whenever it stops. */
    void awaitStart(StartWait wait, Health health) throws IOException {
        EmbeddedBroker broker = embedded;
        if (broker == null) {
            return;
        }
        try {
            started.join();
        } catch (CompletionException e) {
            if (broker.diskShortage().isEmpty()) {
                throw new Failure(Causes.describe(e), e);
            }
            wait.until(PART, () -> revive(broker), failure -> broker.diskShortage());
        }
        guardReserve(broker, health);
        watchers.add(new Worker(PART, () -> revive(broker), WATCH, health).start());
        watchers.add(new Worker("disk watch", () -> guardReserve(broker, health), WATCH, health).start());
    }

    private static boolean revive(EmbeddedBroker broker) {
        broker.keepRunning();
        return false;
    }

    /** The database would otherwise use up the room that the broker needs to let its queues be read. */
    private static boolean guardReserve(EmbeddedBroker broker, Health health) {
        broker.diskShortage().ifPresentOrElse(cause -> health.holdIntake(DISK, cause), () -> health.clear(DISK));
        return false;
    }

    /** Empty for the user's own. */
    Optional<EmbeddedBroker> embedded() {
        return Optional.ofNullable(embedded);
    }

    /** Where clients reach the embedded broker, if they can. */
    @Nullable
    String url() {
        return embedded == null || listeningHost == null ? null : Ports.url("tcp", listeningHost, embedded.port());
    }

    @Override
    public void close() {
        started.exceptionally(toldByAwaitStart -> null).join();
        watchers.forEach(watcher -> watcher.stop(STOP_PATIENCE));
        if (embedded != null) {
            embedded.close();
        }
    }
}
