package waybill.console.api;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;
import waybill.connectors.Handlings;
import waybill.connectors.queue.Publisher;
import waybill.connectors.queue.QueueAdmin;
import waybill.connectors.queue.QueueComponent;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.formats.Spelling;

/** The broker's queues. */
public final class QueuesApi {
    /** @param next the {@code offset} of the next page; null on the last */
    public record Page(
            List<QueueAdmin.Browsed> items, @Nullable Integer next) {}

    /** @param duplicate whether the broker already had a message with this Idempotency-Key, and so took no other */
    public record Published(String queue, boolean duplicate) {}

    /** @param ids the messages to move; all, if there are none */
    public record Move(@Nullable String to, @Nullable List<Long> ids) {}

    /** @param confirm the queue's name */
    public record Purge(@Nullable String confirm) {}

    public record Count(long messages) {}

    private final Services bus;
    private final QueueAdmin queues;

    public QueuesApi(Services bus) {
        this.bus = bus;
        this.queues = new QueueAdmin(bus.broker());
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /queues",
                        Role.VIEWER,
                        "List the queues",
                        new Operation.ListOf(QueueAdmin.Queue.class),
                        call -> queues.list()),
                Operation.of(
                                "GET /queues/{name}/messages",
                                Role.VIEWER,
                                "Browse a queue, taking nothing from it",
                                Page.class,
                                this::browse)
                        .with("offset", "The next of the page before")
                        .with("limit", "At most this many, up to 1000; by default 50"),
                Operation.of(
                                "POST /queues/{name}/messages",
                                Role.OPERATOR,
                                "Publish the body as one persistent message",
                                Published.class,
                                this::publish)
                        .with("name", "What the record calls the message")
                        .with("Idempotency-Key", "A second message with the same key is not delivered")
                        .taking(byte[].class),
                Operation.of(
                                "POST /queues/{name}/move",
                                Role.OPERATOR,
                                "Move messages to another queue",
                                Count.class,
                                this::move)
                        .taking(Move.class),
                Operation.of(
                                "POST /queues/{name}/purge",
                                Role.ADMIN,
                                "Delete every message in a queue",
                                Count.class,
                                this::purge)
                        .taking(Purge.class));
    }

    /** A misspelt name must not make a queue that nobody reads. */
    private String existing(String name) {
        if (!queues.exists(QueueComponent.requireNameOrSubscription(name))) {
            throw Problem.notFound("There is no queue " + name + "."
                    + Spelling.suggestion(name, bus.routes().current().queues()));
        }
        return name;
    }

    private Page browse(Call call) {
        int offset = call.number("offset", 0, 100_000).orElse(0L).intValue();
        int limit = call.limit();
        List<QueueAdmin.Browsed> found = queues.browse(existing(call.path("name")), offset, limit + 1);
        return found.size() > limit ? new Page(found.subList(0, limit), offset + limit) : new Page(found, null);
    }

    private Published publish(Call call) throws IOException {
        String queue = existing(QueueComponent.requireName(call.path("name")));
        Map<String, String> headers = new HashMap<>();
        call.query("name").ifPresent(name -> headers.put(Handlings.NAME, name));
        String key = call.http().header("Idempotency-Key");
        boolean taken = bus.withBody(call, body -> {
            if (body.size() == 0) {
                throw Problem.badRequest("The request has no body, and the body is the message.");
            }
            return Publisher.publishOnce(
                    bus.broker(),
                    queue,
                    new Publisher.Publication(Bodies.asTextIfUtf8(body), headers),
                    key == null || key.isBlank() ? null : key);
        });
        if (taken) {
            bus.changed(call, "published", "a message to " + queue);
        }
        call.http().status(202);
        return new Published(queue, !taken);
    }

    private Count move(Call call) throws IOException {
        String from = existing(call.path("name"));
        Move move = call.json(Move.class);
        List<Long> ids = move.ids();
        if (move.to() == null || move.to().equals(from) || (ids != null && (ids.isEmpty() || ids.contains(null)))) {
            throw Problem.badRequest("Name another queue as to. Leave out ids to move all.");
        }
        long moved = queues.move(from, QueueComponent.requireName(move.to()), requireNonNullElse(ids, List.of()));
        bus.changed(call, "moved", moved + " from " + from + " to " + move.to());
        return new Count(moved);
    }

    private Count purge(Call call) throws IOException {
        String queue = existing(call.path("name"));
        if (!queue.equals(call.json(Purge.class).confirm())) {
            throw Problem.badRequest("A purge cannot be undone. To go ahead, send {\"confirm\": \"" + queue + "\"}.");
        }
        long purged = queues.purge(queue);
        bus.changed(call, "purged", purged + " from " + queue);
        return new Count(purged);
    }
}
