package waybill.console.internal.receive;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.io.IOException;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import waybill.connectors.Spool;
import waybill.connectors.internal.receive.Request;
import waybill.connectors.internal.receive.RequestReceipt;
import waybill.connectors.internal.receive.Result;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.http.Dispatcher;
import waybill.console.http.Gate;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.console.internal.receive.Admission.Admitted;
import waybill.delivery.work.OutageException;

/** Serves all under {@code /receive/}: admits a request, hands it to its route, and answers after the commit. */
public final class Receiver implements AutoCloseable {
    public static final String ROOT = "/receive/";
    public static final String PATH = ROOT + "{name}";

    private static final String IDEMPOTENCY_KEY = "Idempotency-Key";
    private static final String RETRY_SECONDS = "5";
    private static final long LAST_ANSWERS_SECONDS = 10;

    private final Services bus;
    private final Admission admission;
    private final ReceiveLimits limits;
    private final Replies replies;

    /** Each request holds a thread and a little memory for as long as it holds one of these. */
    private final Semaphore places;

    /** Half as many, for requests that have shown no login yet, so that those cannot shut the partners out. */
    private final Semaphore strangers;

    private volatile boolean closed;

    public Receiver(Services bus, Gate gate, ReceiveLimits limits) {
        this.bus = bus;
        this.admission = new Admission(bus.routes(), gate);
        this.limits = limits;
        this.replies = new Replies(bus.database(), bus.surroundings().clock(), () -> closed);
        this.places = new Semaphore(limits.mostRequests());
        this.strangers = new Semaphore((limits.mostRequests() + 1) / 2);
    }

    /** For the OpenAPI document.  */
    public Operation operation() {
        return new Operation(
                "POST",
                PATH,
                Role.OPERATOR,
                "Hand a message to the route that serves this path, and get its answer or a receipt after the"
                        + " commit. A partner's account may do this too",
                Map.of(IDEMPOTENCY_KEY, "A repeat with the same key gets the first answer"),
                byte[].class,
                RequestReceipt.class,
                call -> {
                    handle(call.http());
                    return null;
                });
    }

    public void handle(Context http) throws IOException {
        if (!places.tryAcquire()) {
            send(http, Reply.of(busy()));
            return;
        }
        try {
            send(http, replyTo(http));
        } finally {
            places.release();
        }
    }

    /** Refuses new requests and those that still wait for their turn, and lets the others have their answers. */
    @Override
    public void close() {
        admission.close();
        try {
            if (places.tryAcquire(limits.mostRequests(), LAST_ANSWERS_SECONDS, TimeUnit.SECONDS)) {
                places.release(limits.mostRequests());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closed = true;
    }

    private Reply replyTo(Context http) {
        Cxml cxml = null;
        try {
            limits.requireSize(http.req().getContentLengthLong());
            Gate.refuseOtherSites(http);
            if (typeOf(http).startsWith("multipart/")) {
                throw new Problem(
                        415, "A body of several parts is not read. Send the document alone, without attachments.");
            }
            String authorization = http.header("Authorization");
            Admitted admitted = null;
            RuntimeException refusal = null;
            try {
                if (authorization != null) {
                    admitted = admission.byHeader(http, authorization);
                }
            } catch (Problem | OutageException e) {
                // Otherwise the head shows whether to word the refusal as cXML.
                if (http.header("Expect") != null || !mayBeCxml(http)) {
                    throw e;
                }
                refusal = e;
            }
            try (RequestBody body = admitted == null ? openForStranger(http) : new RequestBody(http, limits)) {
                cxml = body.cxml();
                if (refusal != null) {
                    throw refusal;
                }
                return deliver(http, admitted == null ? admission.byBody(http, cxml) : admitted, body);
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            Reply reply = Reply.of(
                    e instanceof OutageException || e instanceof IOException ? outage() : Dispatcher.problemOf(e));
            return cxml == null
                    ? reply
                    : reply.asCxml(
                            UUID.randomUUID().toString(),
                            bus.surroundings().clock().instant());
        }
    }

    private RequestBody openForStranger(Context http) {
        if (!mayBeCxml(http)) {
            throw Admission.noLogin();
        }
        if (!strangers.tryAcquire()) {
            throw busy();
        }
        try {
            return new RequestBody(http, limits);
        } finally {
            strangers.release();
        }
    }

    private Reply deliver(Context http, Admitted admitted, RequestBody body) throws IOException, InterruptedException {
        String key = http.header(IDEMPOTENCY_KEY);
        Request request = new Request(
                admitted.path(),
                admitted.account(),
                // One key is one request to one URL.
                key == null || key.isBlank()
                        ? null
                        : key + (admitted.headers().isEmpty() ? "" : " " + admitted.headers()),
                body.read(new Spool(bus.surroundings().home())),
                headersOf(http, admitted));
        long deadline = System.nanoTime() + limits.timeout().toNanos();
        Request.End end = bus.routes()
                .reception()
                .submit(request, () -> !admission.isOpen(admitted.path()) || System.nanoTime() - deadline > 0);
        if (!(end instanceof Request.Committed committed)) {
            throw end instanceof Request.Refused refused && refused.inDoubt() && !request.isRepeatable()
                    ? new Problem(
                            504,
                            "The database failed, and the request may or may not have been committed."
                                    + " With an Idempotency-Key a request can always be repeated.")
                    : outage();
        }
        Replies.Answered answered =
                replies.to(request, committed, admitted.endpoint().givesReceipt());
        http.header("Waybill-Message-Id", Long.toString(committed.messageId()));
        Result own = answered.own();
        if (own != null) {
            http.header("Waybill-State", own.state().label());
        }
        return body.cxml() == null
                ? answered.reply()
                : answered.reply().asCxml(answered.at().toEpochMilli() + "." + answered.firstId(), answered.at());
    }

    /** Those that the route admits, and two that help a person. A login is never kept. */
    private static Map<String, String> headersOf(Context http, Admitted admitted) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : Collections.list(http.req().getHeaderNames())) {
            boolean wanted = admitted.endpoint().admits(name)
                    || name.equalsIgnoreCase(IDEMPOTENCY_KEY)
                    || name.equalsIgnoreCase("Content-Type");
            if (wanted && !name.equalsIgnoreCase("Authorization") && !name.equalsIgnoreCase("Cookie")) {
                headers.put(name, String.join(", ", Collections.list(http.req().getHeaders(name))));
            }
        }
        headers.putAll(admitted.headers());
        return headers;
    }

    private static boolean mayBeCxml(Context http) {
        return !typeOf(http).matches(".*(json|zip|edi|csv).*");
    }

    private static String typeOf(Context http) {
        return requireNonNullElse(http.header("Content-Type"), "")
                .split(";", 2)[0]
                .toLowerCase(Locale.ROOT);
    }

    /**
     * Written here, so that a slow reader holds its place. The answer ends only after the handler, so that a client's next
     * request finds the place free.
     */
    private static void send(Context http, Reply reply) throws IOException {
        if (reply.status() == 401) {
            http.header("WWW-Authenticate", Dispatcher.CHALLENGE);
        } else if (reply.status() == 503) {
            http.header("Retry-After", RETRY_SECONDS);
        }
        reply.headers().forEach((name, value) -> {
            // A route cannot loosen the headers that protect the console on this port.
            if (!name.startsWith("Camel") && !http.res().containsHeader(name)) {
                http.header(name, value);
            }
        });
        http.status(reply.status()).contentType(reply.contentType());
        if (reply.status() != 204) {
            http.res().getOutputStream().write(reply.body().bytes());
        }
    }

    private static Problem busy() {
        return new Problem(503, "Too many requests are waiting. Send it again later.");
    }

    /** The cause is in the bus's status, and is no business of a partner's. */
    private static Problem outage() {
        return new Problem(503, "Messages cannot be taken just now. Send it again later.");
    }
}
