package waybill.app.console;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Interchanges;
import waybill.delivery.work.Health;

class ReceiveTest extends ReceiveSuite {
    private static final String KEY = "Idempotency-Key";

    @Test
    void aRepeatGetsTheFirstAnswerAlsoAtOnceAndAfterARestart() throws Exception {
        String first;
        try (Bus bus = waybill.start()) {
            Api admin = Api.admin(bus);
            List<HttpResponse<String>> answers = Stream.generate(
                            () -> post(admin, "quote", "a".getBytes(UTF_8), KEY, "1", "X-Code", "201"))
                    .limit(8)
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
            first = "é,admin,"
                    + answers.get(0).headers().firstValue("Waybill-Message-Id").orElseThrow();
            assertThat(answers).allSatisfy(answer -> {
                assertThat(answer.statusCode()).isEqualTo(201);
                assertThat(answer.body()).isEqualTo(first);
                assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
                        .startsWith("text/csv");
            });
            assertThat(waybill.states()).hasSize(1);
            assertThat(admin.send("POST", "/receive/quote", "a", "X-Code", "200")
                            .text())
                    .startsWith("é,admin,")
                    .isNotEqualTo(first);
            assertThat(admin.send("POST", "/receive/quote", "a", "X-Code", "99").text())
                    .contains("parked", "CamelHttpResponseCode");
        }
        try (Bus bus = waybill.start()) {
            Api admin = Api.admin(bus);
            assertThat(admin.send("POST", "/receive/quote", "a", KEY, "1").text())
                    .isEqualTo(first);
            expect(admin.send("POST", "/receive/quote", "b", KEY, "1"), 422, "another body");
            expect(admin.send("POST", "/receive/orders", Homes.order(1, "A"), KEY, "1"), 200, "accepted");
        }
    }

    @Test
    void aRouteThatReceivesIsTestedAndDrawnAndRefusesWhileTheDiskIsFull() throws Exception {
        waybill.write(
                "config/routes/ask.yaml", "- route: {id: ask, from: {uri: 'receive:ask', steps: [to: 'queue:asked']}}");
        waybill.write("config/tests/ask.yaml", "- {name: asks, route: ask, input: x, expect: {queues: {asked: 1}}}");
        assertThat(waybill.run("test").exit()).isZero();
        try (Bus bus = waybill.start()) {
            Api admin = Api.admin(bus);
            assertThat(admin.get("routes/ask").at("/diagram/detail").asText()).isEqualTo("receive:ask");
            Health health = (Health) ReflectionSupport.tryToReadFieldValue(Bus.class.getDeclaredField("health"), bus)
                    .get();
            health.holdIntake("a disk", "It is full.");
            expect(admin.send("POST", "/receive/ask", "a"), 503, "later");
            assertThat(waybill.states()).isEmpty();
            health.clear("a disk");
            expect(admin.send("POST", "/receive/ask", "a"), 200, "a");
        }
    }

    @Test
    void theAnswerSaysWhatIsParked() throws Exception {
        try (Bus bus = waybill.start()) {
            Api admin = Api.admin(bus);
            expect(admin.send("POST", "/receive/orders", "<Invoice/>"), 422, "not a PurchaseOrder");
            Api.Answer partly = admin.send(
                    "POST",
                    "/receive/orders",
                    "<PurchaseOrders>" + Homes.order(1, "A") + "<Invoice/></PurchaseOrders>");
            expect(partly, 422, "Any others were delivered");
            assertThat(partly.json().at("/parked/0/name").asText()).endsWith("#2");
            assertThat(waybill.sql("select order_number from purchase_order")).containsExactly("1");

            // Its acknowledgement is a part too, and is no delivery.
            JsonNode whole = admin.send(
                            "POST", "/receive/orders", Interchanges.x12(1, "7").replace("SE*4", "SE*9"))
                    .json();
            assertThat(whole.get("state").asText()).isEqualTo("parked");
            assertThat(whole.get("reason")).isEqualTo(whole.at("/parked/0/reason"));
            expect(
                    admin.send(
                            "POST",
                            "/receive/orders",
                            Interchanges.x12(2, "8", "9").replace("SE*4*0002", "SE*9*0002")),
                    422,
                    "partly parked");
        }
    }

    @Test
    void aPartnerPostsToItsPathsAndDoesNothingElseAndCxmlCarriesItsLogin() throws Exception {
        try (Bus bus = waybill.start()) {
            String password = addPartner();
            Api partner = Api.of(bus).as("acme", password);
            Api token = Api.of(bus)
                    .with("Bearer "
                            + waybill.run("token", "create", "acme").out().strip());
            expect(Api.of(bus).send("POST", "/receive/orders", Homes.order(1, "A")), 401, "Log in");
            expect(partner.send("POST", "/receive/orders", Homes.order(1, "A")), 200, "accepted");
            expect(token.send("POST", "/receive/orders", Homes.order(2, "A")), 200, "accepted");
            expect(partner.send("POST", "/receive/quote", ""), 403, "may not post");
            expect(partner.send("POST", "/receive/nothing", ""), 404, "No route");
            for (String path : List.of("messages", "/metrics", "/", "session")) {
                expect(token.send("GET", path, ""), 403, "nothing else");
            }
            expect(
                    Api.of(bus).send("POST", "session", "{\"user\":\"acme\",\"password\":\"" + password + "\"}"),
                    403,
                    "nothing else");

            Api anyone = Api.of(bus);
            Api.Answer accepted = anyone.send("POST", "/receive/orders", cxml(password, "1", "2"));
            expect(accepted, 200, "<Status code=\"200\"");
            String utf16 = cxml(password, "2", "2").replace("UTF-8", "UTF-16");
            assertThat(post(anyone, "orders", utf16.getBytes(UTF_16)).join().body())
                    .contains("<Status code=\"200\"");
            expect(anyone.send("POST", "/receive/orders", cxml(password, "3", "many")), 200, "<Status code=\"400\"");
            expect(anyone.send("POST", "/receive/orders", cxml("wrong", "4", "2")), 200, "<Status code=\"401\"");
            Api admin = Api.admin(bus);
            for (String id : waybill.sql("select id from waybill_message")) {
                assertThat(admin.send("GET", "messages/" + id + "/original", "")
                                .text()
                                .replace("\0", ""))
                        .contains("Order")
                        .doesNotContain(password);
            }
            assertThat(waybill.sql("select trace from waybill_trace"))
                    .noneMatch(trace -> trace.matches(".*(Basic|Bearer).*"));

            admin.post("routes/orders/stop", "");
            expect(anyone.send("POST", "/receive/orders", cxml(password, "5", "2")), 200, "<Status code=\"560\"");
            Api.Answer stopped = partner.send("POST", "/receive/orders", Homes.order(3, "A"));
            expect(stopped, 503, "again later");
            assertThat(stopped.headers().firstValue("Retry-After")).isPresent();
            assertThat(waybill.sql("select count(*) from purchase_order")).containsExactly("4");

            Api guesser = Api.of(bus).as("admin", "guess");
            await().pollInterval(Duration.ofMillis(1))
                    .until(() -> guesser.send("POST", "/receive/orders", "").status() == 429);
        }
    }

    @Test
    void encodingsAreHonouredWithinTheLimits() throws Exception {
        waybill.settings.putAll(Map.of("receive.max-request", "200KB", "receive.max-waiting", "2"));
        try (Bus bus = waybill.start()) {
            Api admin = Api.admin(bus);
            String padding = " ".repeat(100_000);
            byte[] zipped = gzip((Homes.order(1, "A") + padding).getBytes(ISO_8859_1));
            String[] latinGzip = {"Content-Encoding", "gzip", "Content-Type", "text/xml; charset=iso-8859-1"};
            assertThat(post(admin, "orders", zipped, latinGzip).join().statusCode())
                    .isEqualTo(200);
            assertThat(waybill.sql("select product_name from purchase_order_line"))
                    .containsExactly("Válve");
            assertThat(post(admin, "orders", Arrays.copyOf(zipped, zipped.length - 9), latinGzip)
                            .join()
                            .statusCode())
                    .isEqualTo(400);
            assertThat(post(admin, "orders", gzip(new byte[300_000]), latinGzip)
                            .join()
                            .statusCode())
                    .isEqualTo(413);
            expect(admin.send("POST", "/receive/orders", "x", "Content-Encoding", "br"), 415, "gzip");
            expect(admin.send("POST", "/receive/orders", "x", "Content-Type", "multipart/related"), 415, "attachments");
            assertThat(waybill.home.resolve("data/spool")).isEmptyDirectory();

            try (Socket large = headOnly(admin, 300_000)) {
                assertThat(statusLine(large)).contains("413");
            }
            try (Socket slow = headOnly(admin, 10);
                    Socket slower = headOnly(admin, 10)) {
                assertThat(List.of(statusLine(slow), statusLine(slower))).allMatch(line -> line.contains("100"));
                expect(admin.send("POST", "/receive/orders", Homes.order(2, "A")), 503, "Too many");
                assertThat(admin.get("routes")).isNotEmpty();
            }
            await().until(() ->
                    admin.send("POST", "/receive/orders", Homes.order(2, "A")).status() == 200);
            assertThat(waybill.states()).hasSize(2);
        }
    }

    private static String cxml(String secret, String number, String quantity) {
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <!DOCTYPE cXML SYSTEM "cXML.dtd">
                <cXML payloadID="1@example.com" timestamp="2026-01-02T10:00:00+00:00"><Header>
                <From><Credential domain="DUNS"><Identity>buyer</Identity></Credential></From>
                <Sender><Credential domain="NetworkId"><Identity>acme</Identity><SharedSecret>%s</SharedSecret></Credential></Sender>
                </Header><Request><OrderRequest><OrderRequestHeader orderID="C%s" orderDate="2026-01-02T10:00:00+00:00" type="new"/>
                <ItemOut quantity="%s"><ItemID><SupplierPartID>A</SupplierPartID></ItemID>
                <ItemDetail><UnitPrice><Money currency="EUR">1.50</Money></UnitPrice><Description>Válve</Description></ItemDetail></ItemOut>
                </OrderRequest></Request></cXML>
                """.formatted(secret, number, quantity);
    }

    /** In chunks, since the length is not given. */
    private static CompletableFuture<HttpResponse<String>> post(Api api, String path, byte[] body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(api.url() + "/receive/" + path))
                .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
        if (api.authorization() != null) {
            request.header("Authorization", api.authorization()).headers(headers);
        }
        return api.client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    /** A sender that announces a body, and sends none. */
    private static Socket headOnly(Api api, int length) throws IOException {
        Socket socket = new Socket("127.0.0.1", URI.create(api.url()).getPort());
        socket.getOutputStream()
                .write(("POST /receive/orders HTTP/1.1\r\nHost: bus\r\nExpect: 100-continue\r\nAuthorization: "
                                + api.authorization() + "\r\nContent-Length: " + length + "\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }

    private static String statusLine(Socket socket) throws IOException {
        return new String(socket.getInputStream().readNBytes(12), UTF_8);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
            zip.write(bytes);
        }
        return out.toByteArray();
    }
}
