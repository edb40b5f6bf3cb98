package waybill.app.partners;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.bus.Bus;
import waybill.app.contract.ContractTarget;
import waybill.app.contract.DeliveryContract;
import waybill.app.contract.LocalSource;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

class CallTest {
    private record Request(String uri, String key, String body) {}

    private record Reply(int status, String body, String retryAfter) {}

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final Queue<Reply> replies = new ConcurrentLinkedQueue<>();
    private HttpServer server;
    private InProcess waybill;

    @BeforeEach
    void startPartner(@TempDir Path home) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
        waybill = new InProcess(home);
        waybill.settings.put("partner.shop.url", address());
    }

    @AfterEach
    void stopPartner() {
        server.stop(0);
    }

    @Test
    void keepsTheDeliveryContract(@TempDir Path home) throws Exception {
        Set<String> keysSeen = new HashSet<>();
        DeliveryContract.check(
                LocalSource.FOLDER,
                new ContractTarget() {
                    @Override
                    public String uri() {
                        return "call:shop";
                    }

                    @Override
                    public void configure(InProcess other) {
                        other.settings.put("partner.shop.url", address());
                    }

                    @Override
                    public List<String> take(InProcess other, Bus bus) throws Exception {
                        return requests.stream()
                                .filter(request -> keysSeen.add(request.key()))
                                .map(Request::body)
                                .toList();
                    }
                },
                home);
    }

    @Test
    void passingFailuresAreTriedAgainWithOneKey() throws Exception {
        replies.addAll(List.of(
                new Reply(408, "", null),
                new Reply(429, "", "0"),
                new Reply(500, fault("Server"), null),
                new Reply(503, "", null)));
        call("{soapAction: Buy}", "<m/>");

        assertThat(waybill.states()).containsExactly("a|delivered");
        assertThat(requests).hasSize(5).containsOnly(requests.get(0));
        assertThat(requests.get(0).body()).contains("<soap:Body><m/></soap:Body>");
    }

    @ParameterizedTest
    @CsvSource({"422, , answered 422", "500, Client, no such part", "302, , Redirects are not followed"})
    void aRefusalParksAndARetrySendsItAgain(int status, String faultCode, String reason) throws Exception {
        replies.add(new Reply(status, faultCode == null ? "" : fault(faultCode), null));
        call("{soapAction: Buy}", "<m/>");
        assertThat(waybill.sql("select state, reason from waybill_message").get(0))
                .startsWith("parked|")
                .contains(reason);

        assertThat(waybill.run("retry", "--all").exit()).isZero();
        waybill.drain();
        assertThat(waybill.states()).containsExactly("a|delivered");
        assertThat(requests).hasSize(2);
    }

    @Test
    void aCharacterThatTheCharsetLacksParksUntilTheRouteIsCorrected() throws Exception {
        call("{contentType: 'text/plain; charset=us-ascii'}", "5 €");
        assertThat(waybill.sql("select state, reason from waybill_message").get(0))
                .startsWith("parked|")
                .contains("U+20AC");

        route("{contentType: 'text/plain; charset=utf-8'}");
        assertThat(waybill.run("retry", "--all").exit()).isZero();
        waybill.drain();
        assertThat(requests).extracting(Request::body).containsExactly("5 €");
    }

    @Test
    void textInAPathStaysOneSegment() throws Exception {
        call("{method: GET, path: 'parts/${body}'}", "a/b?c=é &");

        assertThat(requests).extracting(Request::uri).containsExactly("/api/parts/a%2Fb%3Fc%3D%C3%A9%20%26");
    }

    @Test
    void aPartnerThatAsksForAPauseHoldsUpNoOther() throws Exception {
        replies.add(new Reply(503, "", "3600"));
        route("{}");
        waybill.drop("calls/a", "one");
        try (Bus bus = waybill.start()) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> bus.status().toString().contains("answered 503"));
            waybill.drop("orders/order.xml", Homes.order(1, "WXJ-1"));
            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(waybill.states()).containsExactly("a|pending", "order.xml|delivered"));
        }
        assertThat(requests).hasSize(1);
    }

    private void call(String options, String body) throws IOException {
        route(options);
        waybill.drop("calls/a", body);
        waybill.drain();
    }

    private void route(String options) throws IOException {
        waybill.run("init");
        waybill.write("config/routes/call.yaml", """
                - from:
                    uri: inbox:calls
                    steps:
                      - to: {uri: "call:shop", parameters: %s}
                """.formatted(options));
    }

    private String address() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/api";
    }

    private static String fault(String code) {
        return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body><s:Fault><faultcode>s:" + code
                + "</faultcode><faultstring>no such part</faultstring></s:Fault></s:Body></s:Envelope>";
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(new Request(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Idempotency-Key"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            Reply reply = requireNonNullElse(replies.poll(), new Reply(200, "", null));
            if (reply.retryAfter() != null) {
                exchange.getResponseHeaders().set("Retry-After", reply.retryAfter());
            }
            exchange.sendResponseHeaders(reply.status(), 0);
            exchange.getResponseBody().write(reply.body().getBytes(UTF_8));
        }
    }
}
