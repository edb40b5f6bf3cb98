package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Names;
import waybill.connectors.PartnerCalls;
import waybill.connectors.Secrets;
import waybill.connectors.waiting.Pauses;
import waybill.delivery.Body;
import waybill.delivery.Courier;
import waybill.delivery.Parcel;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.ConfigException;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;
import waybill.formats.xml.XmlEncoding;

/** Makes one partner's calls, with camel-http. A 4xx or a client fault parks; 408, 429, 5xx and silence wait. */
final class HttpCourier implements Courier {
    /** The headers of a send, which describe its request. */
    static final String METHOD = "method";

    static final String PATH = "path";
    static final String CONTENT_TYPE = "contentType";
    static final String SOAP = "soap";
    static final String SOAP_ACTION = "soapAction";
    static final String WANTS_REPLY = "wantsReply";

    private record Response(
            int status,
            String text,
            boolean whole,
            @Nullable String retryAfter) {}

    private final String partner;
    private final Names names;
    private final Xml xml;
    private final Clock clock;
    private final PartnerCalls calls = new PartnerCalls();

    HttpCourier(String partner, Names names, Xml xml, Clock clock) {
        this.partner = partner;
        this.names = names;
        this.xml = xml;
        this.clock = clock;
    }

    static void requireSettings(String partner, Names names) {
        if (!names.require("partner." + partner + ".url").matches("https?://[^/@\\s?]+(/[^\\s?]*)?")) {
            throw new ConfigException(
                    "partner." + partner + ".url must be an http or https address with no user and no query.");
        }
        requireNonNull(names.partnerTimeout(partner));
    }

    @Override
    public @Nullable String send(String key, Parcel.Item item) {
        Response response;
        try {
            response = exchange(key, item);
        } catch (Exception e) {
            throw new OutageException(
                    name()
                            + (Causes.find(e, InterruptedIOException.class).isPresent()
                                    ? " did not answer within "
                                            + names.partnerTimeout(partner).toMillis() / 1000.0 + " seconds."
                                    : " cannot be reached: " + Secrets.mask(Causes.describe(e))),
                    e);
        }
        boolean soap = item.headers().containsKey(SOAP);
        Optional<XmlDocument> envelope = soap ? Soap.envelope(response.text(), xml) : Optional.empty();
        judge(response, envelope.flatMap(document -> Soap.fault(document, xml)));
        if (!"true".equals(item.headers().get(WANTS_REPLY))) {
            return null;
        }
        if (!response.whole() || (soap && envelope.isEmpty())) {
            throw new RefusedException(name() + " answered with "
                    + (response.whole() ? "no SOAP envelope" : "more than " + Pauses.LARGEST_REPLY + " bytes")
                    + ". Check its address, then retry.");
        }
        return envelope.map(document -> Soap.content(document, xml)).orElse(response.text());
    }

    @Override
    public void close() {
        calls.close();
    }

    private void judge(Response response, Optional<Soap.Fault> fault) {
        int status = response.status();
        if (status / 100 == 2 && fault.isEmpty()) {
            return;
        }
        String excerpt = Secrets.maskDocument(fault.map(Soap.Fault::text).orElse(response.text()))
                .strip()
                .replaceAll("\\s+", " ");
        String words = name() + " answered " + (fault.isPresent() ? "with a fault" : status)
                + (excerpt.isEmpty() ? "" : ": \"" + excerpt.substring(0, Math.min(excerpt.length(), 300)) + "\"")
                + ".";
        boolean passing = status == 408
                || status == 429
                || fault.map(found -> !found.sendersFault()).orElse(status >= 500);
        if (!passing) {
            throw new RefusedException(
                    words + (status / 100 == 3 ? " Redirects are not followed: correct its address" : " Mend the cause")
                            + ", then retry.");
        }
        throw new BusyException(words, pause(response.retryAfter()));
    }

    private Duration pause(@Nullable String retryAfter) {
        try {
            if (retryAfter == null) {
                return Duration.ZERO;
            }
            return retryAfter.strip().matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(retryAfter.strip()))
                    : Duration.between(
                            clock.instant(),
                            DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter.strip(), Instant::from));
        } catch (DateTimeException unreadable) {
            return Duration.ZERO;
        }
    }

    private Response exchange(String key, Parcel.Item item) throws Exception {
        Map<String, String> request = item.headers();
        Optional<Soap> soap = Optional.ofNullable(request.get(SOAP)).map(Soap::new);
        String action = request.getOrDefault(SOAP_ACTION, "");
        Map<String, Object> headers = new HashMap<>(
                Map.of(Exchange.HTTP_METHOD, requireNonNull(request.get(METHOD)), "Idempotency-Key", key));
        headers.put(
                Exchange.CONTENT_TYPE,
                soap.map(version -> version.contentType(action))
                        .orElseGet(() -> request.getOrDefault(CONTENT_TYPE, typeOf(item.body()))));
        soap.filter(version -> version.version().equals("1.1"))
                .ifPresent(version -> headers.put("SOAPAction", "\"" + action + "\""));
        authorization().ifPresent(value -> headers.put("Authorization", value));
        List<String> pathAndQuery = List.of(request.getOrDefault(PATH, "").split("\\?", 2));
        headers.put(Exchange.HTTP_PATH, pathAndQuery.get(0));
        pathAndQuery.stream().skip(1).forEach(query -> headers.put(Exchange.HTTP_RAW_QUERY, query));
        byte[] body = soap.map(version -> version.wrap(item.body())).orElseGet(item.body()::bytes);
        return calls.call(
                endpoint(),
                exchange -> {
                    exchange.getIn().setHeaders(headers);
                    exchange.getIn().setBody(request.get(METHOD).equals("GET") ? null : body);
                },
                HttpCourier::read);
    }

    private static Response read(Message answer) throws IOException {
        try (InputStream in = requireNonNullElse(answer.getBody(InputStream.class), InputStream.nullInputStream())) {
            byte[] bytes = in.readNBytes(Pauses.LARGEST_REPLY + 1);
            return new Response(
                    requireNonNull(answer.getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class)),
                    decode(bytes, answer.getHeader(Exchange.CONTENT_TYPE, String.class)),
                    bytes.length <= Pauses.LARGEST_REPLY,
                    answer.getHeader("Retry-After", String.class));
        }
    }

    private Endpoint endpoint() {
        long millis = names.partnerTimeout(partner).toMillis();
        // The outbox does the retrying, and a redirect could carry the credentials elsewhere.
        calls.context().getComponent("http", HttpComponent.class).setAutomaticRetriesDisabled(true);
        calls.context().getComponent("https", HttpComponent.class).setAutomaticRetriesDisabled(true);
        return calls.context()
                .getEndpoint(
                        names.require("partner." + partner + ".url")
                                + "?throwExceptionOnFailure=false&disableStreamCache=true&followRedirects=false&httpClient.redirectsEnabled=false"
                                + "&copyHeaders=false&connectTimeout=" + millis + "&responseTimeout=" + millis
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

    private static String typeOf(Body body) {
        String start = body.isText()
                ? new String(body.bytes(), 0, (int) Math.min(body.size(), 100), UTF_8).stripLeading()
                : null;
        if (start == null) {
            return "application/octet-stream";
        }
        return (start.startsWith("<")
                        ? "application/xml"
                        : start.startsWith("{") || start.startsWith("[") ? "application/json" : "text/plain")
                + "; charset=utf-8";
    }

    private static String decode(byte[] bytes, @Nullable String contentType) {
        Matcher charset =
                Pattern.compile("(?i)charset=\"?([a-z0-9][\\w-]*)").matcher(requireNonNullElse(contentType, ""));
        return charset.find() && Charset.isSupported(charset.group(1))
                ? new String(bytes, Charset.forName(charset.group(1))).replaceFirst("^\uFEFF", "")
                : XmlEncoding.decodeForDisplay(bytes, false);
    }

    private String name() {
        return "The partner " + partner;
    }
}
