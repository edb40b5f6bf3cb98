package waybill.app.outages;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.core.protocol.core.impl.PacketImpl;

/** The network between the bus and a broker on loopback, which can fail at a commit. */
final class BrokerWire implements AutoCloseable {
    /** What becomes of a commit when the bus's end of its connection is cut. */
    enum Fate {
        LOST,
        /** It takes effect, and the bus never hears so. */
        UNANSWERED,
        /** It reaches the broker at {@link #deliverLateCommit}. */
        LATE
    }

    /** @param ofSends whether it hits a commit of sends, or one of acknowledgements */
    private record Cut(boolean ofSends, Fate fate) {}

    private static final int HANDSHAKE_BYTES = "ARTEMIS".length();

    private final ServerSocket entrance = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicReference<Cut> next = new AtomicReference<>();
    private final CountDownLatch late = new CountDownLatch(1);
    private volatile boolean silent;

    BrokerWire(int brokerPort) throws IOException {
        threads.submit((Callable<Void>) () -> {
            while (true) {
                Socket bus = entrance.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
                bus.setTcpNoDelay(true);
                broker.setTcpNoDelay(true);
                sockets.addAll(List.of(bus, broker));
                threads.submit(() -> toBroker(bus, broker));
                threads.submit(() -> broker.getInputStream().transferTo(bus.getOutputStream()));
            }
        });
    }

    String url() {
        return "tcp://127.0.0.1:" + entrance.getLocalPort();
    }

    void cutNextCommit(boolean ofSends, Fate fate) {
        next.set(new Cut(ofSends, fate));
    }

    boolean hasCut() {
        return next.get() == null;
    }

    void deliverLateCommit() {
        late.countDown();
    }

    /** Nothing gets through any more, and no connection is closed. */
    void fallSilent() {
        silent = true;
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        threads.shutdownNow();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private Void toBroker(Socket bus, Socket broker) throws IOException, InterruptedException {
        try (bus;
                broker) {
            DataInputStream in = new DataInputStream(bus.getInputStream());
            broker.getOutputStream().write(in.readNBytes(HANDSHAKE_BYTES));
            boolean hasSent = false;
            while (true) {
                int length = in.readInt();
                byte[] packet = ByteBuffer.allocate(Integer.BYTES + length)
                        .putInt(length)
                        .array();
                in.readFully(packet, Integer.BYTES, length);
                byte type = packet[Integer.BYTES];
                hasSent |= type == PacketImpl.SESS_SEND;
                Cut cut = next.get();
                if (type == PacketImpl.SESS_COMMIT && cut != null && cut.ofSends() == hasSent) {
                    bus.close();
                    next.set(null);
                    if (cut.fate() == Fate.LATE) {
                        late.await();
                    }
                    if (cut.fate() != Fate.LOST) {
                        broker.getOutputStream().write(packet);
                    }
                    // The broker is to finish with the packets that it has before it sees the connection end.
                    Thread.sleep(300);
                    return null;
                }
                if (!silent) {
                    broker.getOutputStream().write(packet);
                }
            }
        }
    }
}
