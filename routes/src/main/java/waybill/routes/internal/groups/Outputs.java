package waybill.routes.internal.groups;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultExchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.Secrets;
import waybill.delivery.internal.collecting.Holder;
import waybill.delivery.internal.effects.Member;
import waybill.delivery.record.MessageState;
import waybill.delivery.work.Causes;

/** Turns members into exchanges for Camel's processor, and the exchanges that it gives out into outputs. */
final class Outputs {
    final Queue<Holder.Output> queue = new ConcurrentLinkedQueue<>();

    private final String step;
    private final CamelContext camel;
    private final Bodies bodies;

    Outputs(String step, CamelContext camel, Bodies bodies) {
        this.step = step;
        this.camel = camel;
        this.bodies = bodies;
    }

    Exchange exchangeOf(Member member) {
        Exchange exchange = new DefaultExchange(camel);
        try {
            new StoredExchange(member.state(), member.body()).restoreTo(exchange);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return exchange;
    }

    /**
     * @param name null for that of the step
     * @param dropped why the route has asked not to deliver it; null if it has not
     */
    void add(List<Long> members, Exchange exchange, @Nullable String name, @Nullable String dropped) {
        StoredExchange stored = StoredExchange.of(exchange, bodies);
        Map<String, String> headers = Handlings.simpleHeaders(exchange, Handlings::isInherited);
        headers.put(GroupStep.STATE, stored.state());
        queue.add(new Holder.Output(
                members,
                requireNonNullElse(name, step),
                stored.body(),
                headers,
                step,
                dropped == null ? MessageState.DELIVERED : MessageState.FILTERED,
                dropped));
    }

    /** The member becomes a parked message, whose retry joins the group again. */
    void refuse(Member member, Throwable cause) {
        queue.add(new Holder.Output(
                List.of(member.id()),
                step,
                member.body(),
                Map.of(GroupStep.STATE, member.state()),
                GroupStep.JOIN + step,
                MessageState.PARKED,
                "The step " + step + " could not take it: " + Secrets.mask(Causes.describe(cause))
                        + " Correct it or the route, then retry it."));
    }
}
