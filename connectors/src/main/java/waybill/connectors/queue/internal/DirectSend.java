package waybill.connectors.queue.internal;

import java.util.Collection;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.ActiveMQExceptionType;
import org.apache.activemq.artemis.api.core.ActiveMQInterruptedException;
import org.apache.activemq.artemis.api.core.ActiveMQObjectClosedException;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.core.client.impl.ClientSessionInternal;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.jspecify.annotations.Nullable;

/**
 * Puts messages into a client's transaction at the embedded broker's end of its session. A producer would encode, copy
 * and decode each, and wake three threads for it. The client still commits or rolls back.
 */
public final class DirectSend {
    private final Supplier<@Nullable ActiveMQServer> running;

    /** @param running gives null while the broker is down */
    public DirectSend(Supplier<@Nullable ActiveMQServer> running) {
        this.running = running;
    }

    /** The messages have their addresses, and none is large. After a failure the session must be closed. */
    public void send(ClientSession client, Collection<Message> messages) throws ActiveMQException {
        ActiveMQServer server = running.get();
        ServerSession session =
                server == null ? null : server.getSessionByID(((ClientSessionInternal) client).getName());
        if (server == null || session == null) {
            throw closed();
        }
        FutureTask<Boolean> sending = new FutureTask<>(() -> sendAll(server, session, messages));
        // Not on the caller's thread, whose interrupt would close a file that the broker is writing.
        server.getThreadPool().execute(sending);
        try {
            if (!sending.get(ActiveMQClient.DEFAULT_CALL_TIMEOUT, TimeUnit.MILLISECONDS)) {
                throw closed();
            }
        } catch (InterruptedException e) {
            throw new ActiveMQInterruptedException(e);
        } catch (TimeoutException e) {
            throw new ActiveMQException(ActiveMQExceptionType.CONNECTION_TIMEDOUT, "A send got no answer", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ActiveMQException refusal
                    ? refusal
                    : new ActiveMQException(ActiveMQExceptionType.INTERNAL_ERROR, "A send failed", e.getCause());
        }
    }

    /** Returns false if the session was closed meanwhile. */
    private static boolean sendAll(ActiveMQServer server, ServerSession session, Collection<Message> messages)
            throws Exception {
        // The commit waits for the writes that were begun in this context.
        server.getStorageManager().setContext(session.getSessionContext());
        try {
            for (Message message : messages) {
                // Closing rolls back under this lock, and what is sent after that would never be let go of.
                synchronized (session) {
                    if (session.isClosed()) {
                        return false;
                    }
                    session.send(message, false, null);
                }
            }
            return true;
        } finally {
            server.getStorageManager().clearContext();
        }
    }

    private static ActiveMQException closed() {
        return new ActiveMQObjectClosedException("The session is closed");
    }
}
