package waybill.app.partners;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import jakarta.jms.Message;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

class RelayEndpointTest {
    private record Request(String line, Headers headers, String body) {}

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private InProcess waybill;
    private HttpServer server;

    @BeforeEach
    void serve(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", call -> {
            String line = call.getRequestMethod() + " " + call.getRequestURI();
            requests.add(new Request(
                    line,
                    call.getRequestHeaders(),
                    new String(call.getRequestBody().readAllBytes(), UTF_8)));
            byte[] answer = ("you said " + call.getRequestURI().getQuery().replace("=", " is ")).getBytes(UTF_8);
            call.sendResponseHeaders(
                    line.contains("wrong") ? 503 : requireNonNullElse(statuses.poll(), 200), answer.length);
            call.getResponseBody().write(answer);
            call.close();
        });
        server.start();
        waybill.settings.put(
                "partner.shop.url", "http://127.0.0.1:" + server.getAddress().getPort());
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void anOutageWaitsAndARefusalParksUntilItIsRetriedWithNoBus() throws Exception {
        route("""
            - setHeader: {name: CamelHttpMethod, constant: PUT}
            - to:
                uri: relay:{{partner.shop.url}}/orders
                parameters: {shop: a b}
            """);
        statuses.addAll(List.of(500, 408, 429, 200, 422));
        waybill.drop("in/1", "one");
        waybill.drain();
        waybill.drop("in/2", "two");
        waybill.drain();

        assertThat(waybill.states()).containsExactly("1|delivered", "2|parked");
        assertThat(waybill.run("show", waybill.idOf("2")).out()).contains("{{partner.shop.url}}/orders answered 422");
        assertThat(waybill.run("retry", "--all").exit()).isZero();

        assertThat(waybill.states()).containsExactly("1|delivered", "2|delivered");
        assertThat(requests).extracting(Request::body).containsExactly("one", "one", "one", "one", "two", "two");
        assertThat(requests).allMatch(request -> request.line().matches("PUT /orders\\?shop=a(\\+|%20)b"));
        assertThat(requests.stream()
                        .map(request -> request.body() + request.headers().get("Idempotency-Key"))
                        .distinct())
                .hasSize(2);
        assertThat(requests.get(0).headers().get("Idempotency-Key"))
                .isNotEqualTo(requests.get(4).headers().get("Idempotency-Key"));
    }

    @Test
    void aSecretStaysOffTheRecordAndItsCorrectionReachesTheSendsThatWait() throws Exception {
        String step = "- toD: 'relay:{{partner.shop.url}}/${body}?token=RAW(%s)'\n";
        route(step.formatted("wrong+word"));
        try (Bus bus = waybill.start()) {
            waybill.drop("in/1", "one");
            awaitStory("answered 503");
            assertThat(waybill.sql("select target from waybill_outbox"))
                    .containsExactly("relay:{{partner.shop.url}}/one");
            assertThat(waybill.sql("select headers from waybill_outbox")
                            + waybill.run("show", waybill.idOf("1"), "--json").out()
                            + bus.status())
                    .contains("you said token is")
                    .doesNotContain("wrong");

            route("- log: no step\n");
            awaitStory("has lost its step");
            route(step.formatted("right"));
            awaitStates("1|delivered");
        }
        assertThat(requests.get(requests.size() - 1).line()).endsWith(" /one?token=right");
    }

    @Test
    void aSendOutlivesItsRouteAndFollowsACorrectedSetting() throws Exception {
        route("- to: 'relay:{{partner.shop.url}}/a?token={{partner.shop.token}}'\n");
        waybill.settings.put("partner.shop.token", "wrong");
        try (Bus unused = waybill.start()) {
            waybill.drop("in/1", "one");
            awaitStory("answered 503");
            assertThat(waybill.run("park", waybill.idOf("1")).exit()).isZero();
        }
        route("- log: no step\n");
        waybill.settings.put("partner.shop.token", "right");

        assertThat(waybill.run("retry", "--all").exit()).isZero();

        assertThat(waybill.states()).containsExactly("1|delivered");
        assertThat(requests.get(requests.size() - 1).line()).isEqualTo("GET /a?token=right");
    }

    @Test
    void filesRowsAndJmsMessagesGetWhatTheRouteGaveThem() throws Exception {
        waybill.write("config/migrations/V1__out.sql", "create table out (n bigint, word text);");
        route("""
            - setHeader: {name: CamelFileName, simple: 'sub/${header.WaybillName}.bin'}
            - to: relay:file:out
            - setHeader: {name: count, simple: {expression: '7', resultType: java.lang.Integer}}
            - to: 'sql:select 1 as n, ''a'' as word union all select 2, null'
            - to: 'relay:sql:insert into out values (:#N, :#word)?batch=true&dataSource=#waybill'
            - setBody: {constant: hello}
            - to: relay:jms:queue:out
            - toD: 'relay:file:out?fileName=${header.count}.txt'
            """);
        byte[] binary = {(byte) 0xff, 0, 1};
        Files.write(Files.createDirectories(waybill.home.resolve("inbox/in")).resolve("1"), binary);

        assertThat(waybill.run("check").out()).contains("at least once: relay:file:out is sent again after a crash");
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            awaitStates("1|delivered");
            Message message = client.receive("out", 1).get(0);
            assertThat(message.getBody(String.class)).isEqualTo("hello");
            assertThat(message.getObjectProperty("count")).isEqualTo(7);
            assertThat(message.getStringProperty("WaybillIdempotencyKey")).isNotBlank();
        }
        assertThat(waybill.home.resolve("out/sub/1.bin")).hasBinaryContent(binary);
        assertThat(waybill.home.resolve("out/7.txt")).hasContent("hello");
        assertThat(waybill.sql("select n, word from out order by n")).containsExactly("1|a", "2|null");
    }

    @Test
    void aJmsSendLeavesWithNoBusRunning() throws Exception {
        route("- to: relay:jms:queue:out\n- to: park:later\n");
        waybill.drop("in/1", "one");
        waybill.drain();
        route("- to: relay:jms:queue:out\n");

        assertThat(waybill.run("retry", "--all").exit()).isZero();

        assertThat(waybill.states()).containsExactly("1|delivered");
    }

    @Test
    void aTrialSendsNothingAndAMessageCannotNameASetting() throws Exception {
        route("- toD: 'relay:{{partner.shop.url}}/a?q=${body}'\n");

        assertThat(waybill.run(
                                "try",
                                "--route",
                                "a",
                                waybill.write("plain", "one").toString())
                        .out())
                .contains("relay:{{partner.shop.url}}/a");
        assertThat(waybill.run(
                                "try",
                                "--route",
                                "a",
                                waybill.write("sly", "{{admin.password}}").toString())
                        .toString())
                .contains("would name a setting")
                .doesNotContain(Waybill.PASSWORD);
        assertThat(requests).isEmpty();
    }

    @Test
    void checkJudgesTheEndpointBehindIt() throws Exception {
        route("""
            - to: relay:file:out?fileExsit=Append
            - to: relay:queue:out
            - to: relay:direct:a
            - to: relay:orders
            - to: relay:timer:a
            - to: relay:{{partner.shop.url}}?throwExceptionOnFailure=false
            """);

        assertThat(waybill.run("check").toString())
                .contains(
                        "fileExsit",
                        "Leave out relay:",
                        "cannot lead to direct:",
                        "needs the URI of an endpoint",
                        "a.yaml:10",
                        "would take a failed send");
        assertThat(requests).isEmpty();
    }

    private void route(String steps) throws IOException {
        waybill.write(
                "config/routes/a.yaml",
                "- route:\n    id: a\n    from:\n      uri: inbox:in\n      steps:\n" + steps.indent(8));
    }

    private void awaitStory(String words) {
        await().atMost(Waybill.PATIENCE)
                .untilAsserted(() -> assertThat(waybill.sql("select detail from waybill_event"))
                        .anyMatch(detail -> detail.contains(words)));
    }

    private void awaitStates(String... states) {
        await().atMost(Waybill.PATIENCE)
                .untilAsserted(() -> assertThat(waybill.states()).containsExactly(states));
    }
}
