package waybill.connectors.queue.internal;

import java.util.UUID;
import org.apache.activemq.artemis.api.core.SimpleString;

/**
 * The properties by which the embedded broker tells the bus about an AMQP message. Their names are new in each process
 * and never leave it, so no sender can set them.
 */
public final class AmqpHandover {
    private static final String PREFIX = "_AMQ_" + UUID.randomUUID();

    /** Why it must be parked. Its body is then all of the message, as it was encoded. */
    public static final SimpleString REFUSAL = SimpleString.of(PREFIX + ".refusal");

    /** In place of a large body, the broker's file of the encoded message, which stays until it is acknowledged. */
    public static final SimpleString FILE = SimpleString.of(PREFIX + ".file");

    private AmqpHandover() {}
}
