package waybill.console.api;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.connectors.queue.QueueAdmin;
import waybill.delivery.record.MessageState;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

/** Metrics for Prometheus. Each scrape gets a registry of its own, so routes and queues may come and go. */
final class Metrics {
    private static final Logger LOG = LoggerFactory.getLogger(Metrics.class);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private Metrics() {}

    static String scrape(Services bus, Pulse.Overview overview) {
        Metrics metrics = new Metrics();
        try {
            metrics.routes(bus, overview);
            metrics.queues(bus);
            List.of(new JvmMemoryMetrics(), new JvmThreadMetrics(), new FileDescriptorMetrics(), new UptimeMetrics())
                    .forEach(binder -> binder.bindTo(metrics.registry));
            return metrics.registry.scrape();
        } finally {
            metrics.registry.close();
        }
    }

    private void routes(Services bus, Pulse.Overview overview) {
        gauge(
                "troubles",
                "Outages that messages wait for",
                overview.troubles().stream().filter(Health.Trouble::blocking).count());
        gauge(
                "inbox.files",
                "Files that wait in the routes' folders",
                overview.backlog().files());
        Map<String, Map<MessageState, Long>> handled = bus.path().tally().counts();
        for (Pulse.RouteState route : overview.routes()) {
            route.counts()
                    .forEach((state, count) -> gauge(
                            "messages", "Messages on record", count, "route", route.id(), "state", state.label()));
            for (MessageState outcome : List.of(
                    MessageState.DELIVERED, MessageState.FILTERED, MessageState.DUPLICATE, MessageState.PARKED)) {
                registry.counter("waybill.handled", "route", route.id(), "outcome", outcome.label())
                        .increment((double)
                                handled.getOrDefault(route.id(), Map.of()).getOrDefault(outcome, 0L));
            }
            gauge(
                    "route.running",
                    "1 unless it was stopped",
                    route.state().equals("stopped") ? 0 : 1,
                    "route",
                    route.id());
            gauge(
                    "route.silent",
                    "1 if it has had no message for longer than it declares",
                    route.silent() ? 1 : 0,
                    "route",
                    route.id());
        }
    }

    private void queues(Services bus) {
        try {
            bus.messages()
                    .unsent()
                    .forEach((target, count) ->
                            gauge("outbox", "Sends that are still to go", count, "target", Secrets.mask(target)));
            for (QueueAdmin.Queue queue : new QueueAdmin(bus.broker()).list()) {
                gauge("queue.depth", "Messages in a queue", queue.depth(), "queue", queue.name());
                gauge("queue.consumers", "Consumers of a queue", queue.consumers(), "queue", queue.name());
            }
        } catch (OutageException e) {
            LOG.debug("These metrics are left out during the outage", e);
        }
    }

    private void gauge(String name, String description, long value, String... tags) {
        Gauge.builder("waybill." + name, () -> value)
                .description(description)
                .tags(tags)
                .register(registry);
    }
}
