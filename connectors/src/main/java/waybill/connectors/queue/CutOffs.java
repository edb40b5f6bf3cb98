package waybill.connectors.queue;

import java.util.Map;
import java.util.UUID;
import waybill.delivery.Body;
import waybill.delivery.Source;
import waybill.delivery.work.OutageException;

/**
 * What a source makes of being cut off. A stock Artemis closes a consumer to which it cannot hand a message, and counts
 * a failed delivery for all that the consumer holds. So the source then takes one message at a time, so that the rest keep their
 * deliveries. The one at fault never reaches the bus, and goes to the broker's dead-letter address in the end,
 * so a notice is parked in its place.
 */
final class CutOffs {
    private final String cause;
    private int carefulTakes;
    private boolean noticeOwed;
    /** One notice stands for all cut-offs until messages are taken in batches again. */
    private boolean noticed;

    CutOffs(Broker broker, String queue) {
        cause = "A message in " + queue + " could not be handed over by " + broker + ", whose log says why. Artemis"
                + " cannot convert an AMQP message that has a type which JMS lacks, such as a timestamp or a nested map."
                + " Take it with an AMQP client, from the head of the queue or from the broker's dead-letter queue,"
                + " to which others like it, or beside it, may have gone too.";
    }

    /** Whether to take one message at a time. */
    boolean isRecent() {
        return carefulTakes > 0;
    }

    boolean isNoticeOwed() {
        return noticeOwed;
    }

    void foundEmpty() {
        carefulTakes = 0;
    }

    void acknowledged() {
        noticed = noticed && isRecent();
        carefulTakes = Math.max(0, carefulTakes - 1);
    }

    OutageException record(Exception failure) {
        carefulTakes = Source.BATCH_MESSAGES;
        noticeOwed = !noticed;
        return new OutageException(cause, failure);
    }

    QueueArrival notice(String source) {
        noticeOwed = false;
        noticed = true;
        return new QueueArrival(
                "n" + UUID.randomUUID(),
                "a message left on the broker",
                source,
                Body.EMPTY,
                Map.of(),
                null,
                cause + " Then discard this notice, which has none of its bytes.",
                null);
    }
}
