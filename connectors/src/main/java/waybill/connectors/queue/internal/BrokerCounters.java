package waybill.connectors.queue.internal;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.BrokerSession;
import waybill.delivery.work.OutageException;

/**
 * What a broker itself says that it has received: evidence from outside the record.
 *
 * @param startedAt by this machine's clock, and never before the true start
 * @param messagesAdded for each queue that exists, the messages that it held at the start and all that anyone has sent
 *     to it since. It starts again from zero if the queue is made anew, or if an operator resets it.
 */
public record BrokerCounters(Instant startedAt, Map<String, Long> messagesAdded) {
    /** @throws OutageException if the broker is down, or its user lacks the right to manage it */
    public static BrokerCounters read(Broker broker, Collection<String> queues) {
        try (BrokerSession session = broker.open()) {
            long uptime = ((Number) session.manage("broker", "getUptimeMillis")).longValue();
            Instant startedAt = Instant.now().minusMillis(uptime);
            List<Object> existing = List.of((Object[]) session.manage("broker", "getQueueNames"));
            Map<String, Long> added = new TreeMap<>();
            for (String queue : queues) {
                if (existing.contains(queue)) {
                    added.put(queue, ((Number) session.manage("queue." + queue, "getMessagesAdded")).longValue());
                }
            }
            return new BrokerCounters(startedAt, added);
        } catch (ActiveMQException e) {
            throw broker.outage(e);
        }
    }
}
