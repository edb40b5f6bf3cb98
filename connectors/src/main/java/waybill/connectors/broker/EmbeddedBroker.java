package waybill.connectors.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.invm.InVMAcceptorFactory;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.activemq.artemis.core.settings.impl.DiskFullMessagePolicy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Keystore;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.internal.DirectSend;
import waybill.delivery.internal.Internal;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** A persistent Artemis inside the bus's process, set up so that it drops nothing. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);
    private static final AtomicInteger IN_VM_IDS = new AtomicInteger();
    private static final String TCP = "tcp";
    /** Below this the broker refuses messages, which leaves it room to keep its journal whole. */
    private static final long LEAST_FREE_DISK = 64L << 20;
    /** Room for two new journal files. With less, a start would end in the next I/O error. */
    private static final long LEAST_DISK_TO_START = 24L << 20;
    /** The default of five seconds is long enough to write all of the reserve. */
    private static final int DISK_SCAN_MILLIS = 200;

    /** Where outside clients connect. Port 0 takes any that is free. */
    public record Listener(String host, int port, @Nullable Keystore tls, boolean mqtt) {}

    /** Takes a copy of the broker's files while it writes nothing. */
    @Internal
    @FunctionalInterface
    public interface Copier {
        /**
         * @param folders their files are only ever deleted, so a link to each will do
         * @param reused these files will be written to again, even those that are in the folders
         */
        void copy(List<Path> folders, List<Path> reused) throws IOException;
    }

    private final Path folder;
    private final @Nullable Listener listener;
    private final BrokerSecurity security;
    private final int inVmId = IN_VM_IDS.getAndIncrement();
    private volatile @Nullable StrictServer server;
    private int port;

    /** @param listener null for a broker that only this process can reach */
    public EmbeddedBroker(Path folder, @Nullable Listener listener, BrokerAccounts accounts) {
        this.folder = folder;
        this.listener = listener;
        this.security = new BrokerSecurity(accounts);
        this.port = listener == null ? 0 : listener.port();
    }

    /** The bus's own way in. */
    public Broker client() {
        return new Broker(
                "vm://" + inVmId, BrokerSecurity.BUS_USER, security.busPassword(), new DirectSend(() -> server));
    }

    public synchronized int port() {
        return port;
    }

    @Internal
    public synchronized void freezeFor(Copier copier) throws IOException {
        if (server == null || !server.isActive()) {
            throw new OutageException("The embedded broker has stopped.");
        }
        BrokerFreeze.during(server, copier);
    }

    /** Why the broker refuses messages, if that is so. */
    public Optional<String> diskShortage() {
        return freeDisk() > LEAST_FREE_DISK
                ? Optional.empty()
                : Optional.of("The disk that holds " + folder + " is full: it has less than " + (LEAST_FREE_DISK >> 20)
                        + " MB free.");
    }

    /**
     * Starts the broker if it is not running, on the port that it had. Artemis stops itself at an I/O error.
     *
     * @throws OutageException once to tell why it had stopped, and whenever it cannot start
     */
    public synchronized void keepRunning() {
        if (server == null) {
            start();
            return;
        }
        Throwable error = server.ioError();
        if (error != null || !server.isActive()) {
            close();
            throw new OutageException(
                    "The embedded broker has stopped" + (error == null ? "." : ": " + Causes.describe(error)));
        }
    }

    public synchronized void start() {
        if (freeDisk() < LEAST_DISK_TO_START) {
            throw new OutageException(diskShortage().orElse("The disk is full."));
        }
        StrictServer starting = new StrictServer(configuration(), security);
        AtomicReference<Exception> failure = new AtomicReference<>();
        starting.registerActivationFailureListener(failure::set);
        server = starting;
        try {
            starting.start();
        } catch (Exception e) {
            failure.set(e);
        }
        if (failure.get() != null || !starting.isActive()) {
            close();
            throw new OutageException("The embedded broker did not start: "
                    + (failure.get() == null ? "see the log." : Causes.describe(failure.get())));
        }
        if (listener != null) {
            port = starting.getRemotingService().getAcceptor(TCP).getActualPort();
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (server != null) {
                server.stop();
            }
        } catch (Exception e) {
            LOG.warn(
                    "The embedded broker did not stop cleanly, and will recover at its next start: {}",
                    Causes.describe(e));
        }
        server = null;
    }

    private long freeDisk() {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.toFile().getUsableSpace();
    }

    private ConfigurationImpl configuration() {
        ConfigurationImpl config = new ConfigurationImpl();
        config.setName("waybill");
        config.setBrokerInstance(folder.toFile());
        config.setJournalDirectory("journal").setBindingsDirectory("bindings");
        config.setPagingDirectory("paging").setLargeMessagesDirectory("large-messages");
        config.setJournalType(JournalType.NIO);
        // By default every commit would wait up to 3.3 ms for company. The bus brings its own batches.
        config.setJournalBufferTimeout_NIO(100_000);
        config.setJournalPoolFiles(10);
        config.setMaxDiskUsage(-1).setMinDiskFree(LEAST_FREE_DISK).setDiskScanPeriod(DISK_SCAN_MILLIS);
        // Beyond this, queues page to disk.
        config.setGlobalMaxSize(Math.min(Runtime.getRuntime().maxMemory() / 8, 512L << 20));
        config.setJMXManagementEnabled(false);
        // Its policy would halt the whole process when a disk stalls.
        config.setCriticalAnalyzer(false);
        // The default one is published, and would let anyone in as a cluster node.
        config.setClusterPassword(UUID.randomUUID().toString());
        config.registerBrokerPlugin(new AmqpDeliveryPlugin());
        config.registerBrokerPlugin(new ReplyPermitPlugin(security));
        config.addAddressSetting("#", addressSettings());
        config.addAcceptorConfiguration(
                new TransportConfiguration(InVMAcceptorFactory.class.getName(), Map.of("serverId", inVmId), "in-vm"));
        if (listener != null) {
            Map<String, Object> options = new HashMap<>(Map.of(
                    "host",
                    listener.host(),
                    "port",
                    port,
                    "protocols",
                    listener.mqtt() ? "CORE,AMQP,MQTT" : "CORE,AMQP"));
            Keystore tls = listener.tls();
            if (tls != null) {
                options.putAll(Map.of(
                        "sslEnabled", true, "keyStorePath", tls.file().toString(), "keyStorePassword", tls.password()));
            }
            config.addAcceptorConfiguration(
                    new TransportConfiguration(NettyAcceptorFactory.class.getName(), options, TCP));
        }
        return config;
    }

    private static AddressSettings addressSettings() {
        return new AddressSettings()
                .setMaxDeliveryAttempts(-1)
                .setDeadLetterAddress(SimpleString.of("DLQ"))
                .setAutoCreateDeadLetterResources(true)
                .setExpiryAddress(SimpleString.of("ExpiryQueue"))
                .setAutoCreateExpiryResources(true)
                .setAutoDeleteQueues(false)
                .setAutoDeleteAddresses(false)
                .setDefaultAddressRoutingType(RoutingType.ANYCAST)
                .setDefaultQueueRoutingType(RoutingType.ANYCAST)
                .setAddressFullMessagePolicy(AddressFullMessagePolicy.PAGE)
                .setDiskFullMessagePolicy(DiskFullMessagePolicy.FAIL)
                .setMaxReadPageBytes(4 << 20);
    }
}
