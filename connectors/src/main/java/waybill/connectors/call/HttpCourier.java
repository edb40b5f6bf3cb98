package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.SaxonApiException;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Names;
import waybill.connectors.PartnerCalls;
import waybill.connectors.Secrets;
import waybill.connectors.Surroundings;
import waybill.connectors.waiting.Pauses;
import waybill.delivery.Courier;
import waybill.delivery.Marks;
import waybill.delivery.Parcel;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/**
 * Makes one partner's calls, with camel-http. The status decides: after a 2xx the call is never made again by itself,
 * whatever its body turns out to be.
 */
final class HttpCourier implements Courier {
    /** The headers of a send, which describe its request. */
    static final String METHOD = "method";

    static final String PATH = "path";
    static final String CONTENT_TYPE = "contentType";
    static final String SOAP = "soap";
    static final String SOAP_ACTION = "soapAction";
    static final String WANTS_REPLY = "wantsReply";

    /** @param unreadable why the body could not be read, which is then empty */
    private record Response(
            int status,
            String retryAfter,
            Mtom body,
            @Nullable String unreadable) {}

    private static final Mtom NO_BODY = new Mtom(new Payload("", new byte[0]), Map.of());

    private final String partner;
    private final Names names;
    private final Xml xml;
    private final Clock clock;
    private final Database database;
    private final PartnerCalls calls = new PartnerCalls();
    private final RequestProgress progress = new RequestProgress();

    /** Holds the key of the call that the partner may be working on, though it has not answered. */
    private final String unansweredMark;

    HttpCourier(String partner, Surroundings surroundings) {
        this.partner = partner;
        names = surroundings.names();
        xml = surroundings.bodies().xml();
        clock = surroundings.clock();
        database = surroundings.database();
        unansweredMark = "unanswered call to " + partner;
    }

    static void requireSettings(String partner, Names names) {
        if (!names.require("partner." + partner + ".url").matches("https?://[^/@\\s?]+(/[^\\s?]*)?")) {
            throw new ConfigException(
                    "partner." + partner + ".url must be an http or https address with no user and no query.");
        }
        requireNonNull(names.partnerTimeout(partner));
        HttpProxy.of(partner, names);
    }

    @Override
    public @Nullable String send(String key, Parcel.Item item) {
        Payload request = requestOf(item);
        // On record before the try, since a crash leaves no time for it afterwards.
        boolean mayBeRunning = database.read(sql -> Marks.find(sql, unansweredMark))
                .filter(key::equals)
                .isPresent();
        if (!mayBeRunning) {
            markUnanswered(key);
        }
        Response response;
        progress.reset();
        try {
            response = exchange(key, item.headers(), request);
        } catch (Exception e) {
            if (!mayBeRunning && !progress.wasSent()) {
                markUnanswered("");
            }
            throw new OutageException(
                    name() + (isTimeout(e) ? " did not answer " + inTime() : " cannot be reached: " + describe(e)), e);
        }
        boolean soap = item.headers().containsKey(SOAP);
        Optional<XmlDocument> envelope =
                soap ? Soap.envelope(response.body().root().text(), xml) : Optional.empty();
        Optional<Soap.Fault> fault = envelope.flatMap(document -> Soap.fault(document, xml));
        int status = response.status();
        if (status / 100 != 2) {
            RuntimeException failure = failureOf(response, fault, mayBeRunning);
            // A 502 or a 504 is a gateway's word that the partner behind it has not answered.
            if (failure instanceof RefusedException || !(mayBeRunning || status == 502 || status == 504)) {
                markUnanswered("");
            }
            throw failure;
        }
        if (fault.isPresent()) {
            throw taken(status, "answered with a fault" + excerpt(fault.get().text()) + ".");
        }
        return "true".equals(item.headers().get(WANTS_REPLY)) ? replyOf(response, soap, envelope) : null;
    }

    @Override
    public void close() {
        calls.close();
    }

    private void markUnanswered(String key) {
        database.change(sql -> Marks.set(sql, unansweredMark, key));
    }

    private String replyOf(Response response, boolean soap, Optional<XmlDocument> envelope) {
        String cause = response.unreadable();
        if (cause == null && !soap) {
            return response.body().root().text();
        }
        if (cause == null && envelope.isPresent()) {
            try {
                return Soap.content(response.body().inline(envelope.get(), xml), xml);
            } catch (IOException | SaxonApiException | IllegalArgumentException e) {
                cause = describe(e);
            }
        }
        throw taken(
                response.status(),
                "its answer cannot be read: "
                        + requireNonNullElse(cause, "It is no SOAP envelope. Check the partner's address."));
    }

    private RefusedException taken(int status, String trouble) {
        return new RefusedException(name() + " has taken the call (" + status + "), but " + trouble
                + " Ask the partner what became of it: a retry makes the call again, with the same Idempotency-Key.");
    }

    private RuntimeException failureOf(Response response, Optional<Soap.Fault> fault, boolean mayBeRunning) {
        int status = response.status();
        String words = name() + " answered " + (fault.isPresent() ? "with a fault" : status)
                + excerpt(fault.map(Soap.Fault::text)
                        .orElseGet(() -> response.body().root().text()))
                + ".";
        Duration pause = pause(response.retryAfter());
        if (status == 401 || status == 407) {
            // Some proxies say 401 for a wrong password of their own.
            String orProxy = HttpProxy.of(partner, names).isPresent() ? ", or .proxy." : ".";
            return new BusyException(
                    words + " The login is refused: correct partner." + partner
                            + (status == 407 ? ".proxy." : ".user and .password, or .token" + orProxy),
                    pause);
        }
        if (status == 409 && mayBeRunning) {
            return new BusyException(words + " It may still be working on a try that it did not answer.", pause);
        }
        if (status == 408
                || status == 429
                || fault.map(found -> !found.sendersFault()).orElse(status >= 500)) {
            return new BusyException(words, pause);
        }
        return new RefusedException(words
                + (status / 100 == 3 ? " Redirects are not followed: correct its address" : " Mend the cause")
                + ", then retry.");
    }

    private static String excerpt(String text) {
        String line = Secrets.maskDocument(text).strip().replaceAll("\\s+", " ");
        return line.isEmpty() ? "" : ": \"" + line.substring(0, Math.min(line.length(), 300)) + "\"";
    }

    private Duration pause(String retryAfter) {
        try {
            return retryAfter.strip().matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(retryAfter.strip()))
                    : Duration.between(
                            clock.instant(),
                            DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter.strip(), Instant::from));
        } catch (DateTimeException unreadable) {
            return Duration.ZERO;
        }
    }

    private static Payload requestOf(Parcel.Item item) {
        Map<String, String> request = item.headers();
        if (request.containsKey(SOAP)) {
            Soap soap = new Soap(request.get(SOAP));
            return new Payload(soap.contentType(request.getOrDefault(SOAP_ACTION, "")), soap.wrap(item.body()));
        }
        try {
            return Payload.request(item.body(), request.get(CONTENT_TYPE));
        } catch (BadInputException e) {
            throw new RefusedException(String.valueOf(e.getMessage()));
        }
    }

    /** Throws only if no status has come from the partner. */
    private Response exchange(String key, Map<String, String> request, Payload payload) throws Exception {
        String method = requireNonNull(request.get(METHOD));
        Map<String, Object> headers = new HashMap<>(Map.of(
                Exchange.HTTP_METHOD, method, "Idempotency-Key", key, Exchange.CONTENT_TYPE, payload.contentType()));
        if ("1.1".equals(request.get(SOAP))) {
            headers.put("SOAPAction", "\"" + request.getOrDefault(SOAP_ACTION, "") + "\"");
        }
        authorization().ifPresent(value -> headers.put("Authorization", value));
        List<String> pathAndQuery = List.of(request.getOrDefault(PATH, "").split("\\?", 2));
        headers.put(Exchange.HTTP_PATH, pathAndQuery.get(0));
        pathAndQuery.stream().skip(1).forEach(query -> headers.put(Exchange.HTTP_RAW_QUERY, query));
        Mtom body = NO_BODY;
        String unreadable = null;
        try {
            Payload answer = calls.call(
                    endpoint(),
                    exchange -> {
                        exchange.getIn().setHeaders(headers);
                        exchange.getIn().setBody(method.equals("GET") ? null : payload.bytes());
                    },
                    this::read);
            body = request.containsKey(SOAP) ? Mtom.unpack(answer) : new Mtom(answer, Map.of());
        } catch (Exception e) {
            if (progress.answer() == null) {
                throw e;
            }
            unreadable = isTimeout(e) ? "The rest did not come " + inTime() : describe(e);
        }
        HttpResponse head = requireNonNull(progress.answer());
        return new Response(head.getCode(), header(head, "Retry-After"), body, unreadable);
    }

    private Payload read(Message answer) throws IOException {
        try (InputStream in = requireNonNullElse(answer.getBody(InputStream.class), InputStream.nullInputStream())) {
            HttpResponse head = progress.answer();
            if (head == null) {
                throw new IOException("Its proxy answered " + answer.getHeader(Exchange.HTTP_RESPONSE_CODE)
                        + ". Check partner." + partner + ".proxy.");
            }
            byte[] bytes = in.readNBytes(Pauses.LARGEST_REPLY + 1);
            if (bytes.length > Pauses.LARGEST_REPLY) {
                progress.hangUp();
                throw new IOException("It has more than " + Pauses.LARGEST_REPLY + " bytes.");
            }
            return new Payload(header(head, "Content-Type"), bytes);
        }
    }

    private static String header(HttpResponse head, String name) {
        Header header = head.getFirstHeader(name);
        return header == null ? "" : requireNonNullElse(header.getValue(), "");
    }

    private Endpoint endpoint() {
        long millis = names.partnerTimeout(partner).toMillis();
        for (String scheme : List.of("http", "https")) {
            calls.context().getComponent(scheme, HttpComponent.class).setHttpClientConfigurer(client -> {
                // The outbox does the retrying, and a redirect could carry the credentials elsewhere.
                client.disableAutomaticRetries()
                        .setRequestExecutor(HttpRequestExecutor.builder()
                                .withHttp1StreamListener(progress)
                                .build());
                HttpProxy.of(partner, names).ifPresent(proxy -> proxy.configure(client));
            });
        }
        return calls.context()
                .getEndpoint(
                        names.require("partner." + partner + ".url")
                                + "?throwExceptionOnFailure=false&disableStreamCache=true&followRedirects=false&httpClient.redirectsEnabled=false"
                                + "&deleteWithBody=true&copyHeaders=false&connectTimeout=" + millis
                                + "&responseTimeout=" + millis
                                + "&soTimeout=" + millis,
                        HttpEndpoint.class);
    }

    private Optional<String> authorization() {
        String prefix = "partner." + partner;
        return names.setting(prefix + ".token")
                .map(token -> "Bearer " + token)
                .or(() -> names.setting(prefix + ".user")
                        .map(user -> "Basic "
                                + Base64.getEncoder()
                                        .encodeToString((user + ":"
                                                        + names.setting(prefix + ".password")
                                                                .orElse(""))
                                                .getBytes(UTF_8))));
    }

    private static boolean isTimeout(Exception failure) {
        return Causes.find(failure, InterruptedIOException.class).isPresent();
    }

    private String inTime() {
        return "within " + names.partnerTimeout(partner).toMillis() / 1000.0 + " seconds.";
    }

    private static String describe(Exception failure) {
        return Secrets.mask(Causes.describe(failure));
    }

    private String name() {
        return "The partner " + partner;
    }
}
