package waybill.bench;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import waybill.bench.peers.StockCamel;
import waybill.standins.PostgresServer;

/**
 * Order files through two running nodes against one, on PostgreSQL and an outside broker, which runs in the bench. Nodes take
 * turns at the writers' locks, so the share of the time for which one node holds the busiest bounds how many can help.
 */
final class NodesWork {
    private static final String DATABASE = "bench";
    private static final int POLL_MILLIS = 250;

    private final PostgresServer server;
    private final String url;
    private final Orders warmUp;
    private final Orders all;
    private final Path written;

    private NodesWork(PostgresServer server, int orders, Path scratch) throws Exception {
        this.server = server;
        url = server.url(DATABASE);
        warmUp = new Orders(orders / 2);
        all = new Orders(warmUp.count() + orders);
        written = all.writeTo(scratch.resolve("orders"));
    }

    static void run(Options options, Path scratch) throws Exception {
        try (PostgresServer server = new PostgresServer()) {
            NodesWork work = new NodesWork(server, options.nodeOrders, scratch);
            LockSamples one = new LockSamples();
            LockSamples two = new LockSamples();
            new Race(options.nodeOrders + " order files on PostgreSQL, with the server's and the broker's CPU")
                    .side("one node", home -> work.through(1, home, one))
                    .side("two nodes", home -> work.through(2, home, two))
                    .run(scratch, options.runs);
            one.print("one node");
            two.print("two nodes");
            System.out.printf(Locale.ROOT, "  the lock allows %.1f times the speed of one node%n", 1 / one.share());
        }
    }

    private Timing through(int count, Path home, LockSamples samples) throws Exception {
        server.execute("create database " + DATABASE);
        String address;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            address = "tcp://127.0.0.1:" + free.getLocalPort();
        }
        EmbeddedActiveMQ broker = new EmbeddedActiveMQ()
                .setConfiguration(StockCamel.broker(home).addAcceptorConfiguration("tcp", address))
                .start();
        List<RunningBus> nodes = new ArrayList<>();
        Timing took;
        try {
            while (nodes.size() < count) {
                nodes.add(new RunningBus(home, "database.url=" + url, "broker.url=" + address));
            }
            deliver(warmUp, 0, home);
            took = samples.during(url, () -> deliver(all, warmUp.count(), home));
        } finally {
            nodes.forEach(RunningBus::close);
            broker.stop();
        }
        all.checkQueues(home);
        all.checkTables(url, 0);
        server.execute("drop database " + DATABASE + " with (force)");
        return took;
    }

    private Timing deliver(Orders orders, int first, Path home) throws Exception {
        ProcessHandle postmaster = Cpu.postmaster(server);
        try (Connection record = DriverManager.getConnection(url)) {
            double cpuBefore = cpu(postmaster);
            long start = System.nanoTime();
            orders.link(written, first, home);
            Tables.awaitDelivered(record, orders.count(), POLL_MILLIS);
            return new Timing((System.nanoTime() - start) / 1e9, cpu(postmaster) - cpuBefore);
        }
    }

    /** The nodes are the bench's children. */
    private static double cpu(ProcessHandle postmaster) {
        return Cpu.of(ProcessHandle.current()) + Cpu.of(postmaster);
    }
}
