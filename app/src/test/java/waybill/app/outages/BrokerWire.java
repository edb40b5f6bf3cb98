package waybill.app.outages;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.artemis.core.protocol.core.impl.PacketImpl;
import waybill.app.fixtures.Wire;

/** A wire to a broker, which can fail at a commit. */
public final class BrokerWire extends Wire {
    /** What becomes of a commit when the bus's end of its connection is cut. */
    public enum Fate {
        LOST,
        /** It takes effect, and the bus never hears so. */
        UNANSWERED,
        /** It reaches the broker at {@link #deliverLateCommit}. */
        LATE
    }

    /** @param ofSends whether it hits a commit of sends, or one of acknowledgements */
    private record Cut(boolean ofSends, Fate fate) {}

    private static final int HANDSHAKE_BYTES = "ARTEMIS".length();

    private final AtomicReference<Cut> next = new AtomicReference<>();
    private final CountDownLatch late = new CountDownLatch(1);
    private volatile boolean silent;

    public BrokerWire(int brokerPort) throws IOException {
        super(brokerPort);
    }

    public String url() {
        return url("tcp");
    }

    public void cutNextCommit(boolean ofSends, Fate fate) {
        next.set(new Cut(ofSends, fate));
    }

    public boolean hasCut() {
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
    protected void serverHasClosed(Socket bus) throws IOException {
        if (!silent) {
            bus.close();
        }
    }

    @Override
    protected void carryToServer(Socket bus, Socket broker) throws IOException, InterruptedException {
        DataInputStream in = new DataInputStream(bus.getInputStream());
        broker.getOutputStream().write(in.readNBytes(HANDSHAKE_BYTES));
        boolean hasSent = false;
        while (true) {
            int length = in.readInt();
            byte[] packet =
                    ByteBuffer.allocate(Integer.BYTES + length).putInt(length).array();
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
                return;
            }
            if (!silent) {
                broker.getOutputStream().write(packet);
            }
        }
    }
}
