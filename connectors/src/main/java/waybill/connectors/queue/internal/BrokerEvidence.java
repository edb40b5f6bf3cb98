package waybill.connectors.queue.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import waybill.connectors.Names;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.connectors.queue.Broker;
import waybill.delivery.internal.OutsideEvidence;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.ConfigException;

/** Asks the brokers of outbox targets what they have received, for one audit. A broker that fails is asked once. */
public final class BrokerEvidence implements Function<String, OutsideEvidence.Received> {
    private final Supplier<Broker> own;
    private final Names names;
    private final Map<String, OutageException> failures = new HashMap<>();

    /** @param own the bus's broker. It throws {@link OutageException} if there is none to ask */
    public BrokerEvidence(Supplier<Broker> own, Names names) {
        this.own = own;
        this.names = names;
    }

    /** @param target {@code queue:NAME} or {@code queue:NAME?broker=OTHER} */
    @Override
    public OutsideEvidence.Received apply(String target) {
        String[] queueAndBroker = target.substring("queue:".length()).split("\\?broker=", 2);
        if (queueAndBroker[0].equals(JmsReplies.LANE)) {
            throw new OutageException("Replies go to their requesters' own queues.");
        }
        String name = queueAndBroker.length == 1 ? "" : queueAndBroker[1];
        if (!failures.containsKey(name)) {
            try {
                return ask(name.isEmpty() ? own.get() : Broker.named(names, name), queueAndBroker[0]);
            } catch (OutageException | ConfigException e) {
                failures.put(name, new OutageException(Causes.describe(e), e));
            }
        }
        throw requireNonNull(failures.get(name));
    }

    private static OutsideEvidence.Received ask(Broker broker, String queue) {
        if (broker.describeTo((url, user, password) -> url.contains(",") || url.contains("ha=true"))) {
            throw new OutageException("After a fail-over, another broker would have the count.");
        }
        BrokerCounters counters = BrokerCounters.read(broker, List.of(queue));
        return new OutsideEvidence.Received(
                counters.startedAt(), counters.messagesAdded().getOrDefault(queue, 0L));
    }
}
