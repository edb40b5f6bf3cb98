package waybill.routes.stock;

import java.sql.SQLException;
import java.util.regex.Pattern;
import waybill.delivery.internal.Internal;
import waybill.delivery.store.SqlFaults;

/** Tells a server that is down from one that refuses a message, by what a component has thrown. */
@Internal
public final class Outages {
    /**
     * Exceptions that mean an outage, as do their subclasses. They go by name because a client library may be in a home's
     * {@code lib/}, or missing.
     */
    private static final Pattern KINDS = Pattern.compile(String.join(
                    "|",
                    // Java's own. A SocketException is a connection that is refused, has no route, or is reset.
                    "(Socket|Connect|UnknownHost|UnresolvedAddress|SocketTimeout|HttpTimeout|SQLTransientConnection",
                    // Apache HttpClient. A server that has gone leaves its pooled connections without a response.
                    "ConnectTimeout|NoHttpResponse",
                    "ActiveMQNotConnected|ActiveMQConnectionTimedOut",
                    // Kafka's own word for what may pass.
                    "Retriable)")
            + "Exception");

    private static final Pattern FOR_EVERY_SEND = Pattern.compile(
            "(Authentication|AuthenticationFailed|JMSSecurity|SSL|ConnectionClosed|ActiveMQ(Security|AddressFull|UnBlocked|ObjectClosed))Exception");

    /** Kafka reports an unknown host as a fault of its settings, with no cause. */
    private static final String UNKNOWN_KAFKA_HOST = "No resolvable bootstrap urls";

    private Outages() {}

    /** A refused login and a full disk or queue are not the message's fault, so the outbox waits for them to be mended. */
    public static boolean holdsUpEverySend(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (isOfAKind(cause.getClass(), FOR_EVERY_SEND)
                    || String.valueOf(cause.getMessage()).matches("(?s).*(No space left on device|Auth fail).*")
                    || (cause instanceof SQLException sql
                            && String.valueOf(sql.getSQLState()).startsWith("28"))) {
                return true;
            }
        }
        return false;
    }

    public static boolean isOutage(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (isOfAKind(cause.getClass(), KINDS)
                    || String.valueOf(cause.getMessage()).startsWith(UNKNOWN_KAFKA_HOST)
                    || (cause instanceof SQLException sql
                            && SqlFaults.passingCause(sql).isPresent())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOfAKind(Class<?> type, Pattern kinds) {
        return kinds.matcher(type.getSimpleName()).matches()
                || (type.getSuperclass() != null && isOfAKind(type.getSuperclass(), kinds));
    }
}
