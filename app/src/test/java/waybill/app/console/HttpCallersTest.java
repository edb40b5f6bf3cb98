package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;

/** HTTP callers of routes as Camel's documentation writes them: the REST DSL, and a consumer of Camel's own. */
class HttpCallersTest extends ReceiveSuite {
    private static final String REST = """
            - rest:
                path: /orders
                get:
                  - {path: "/{id}", produces: text/csv, to: "direct:one"}
                  - {path: /all, to: "direct:all"}
                put:
                  - {path: "/{id}", consumes: application/json, bindingMode: json, clientRequestValidation: true, to: "direct:put"}
                delete:
                  - {path: "/{id}", to: "direct:delete"}
            - from:
                uri: direct:one
                steps:
                  - setHeader: {name: X-Verb, simple: "${header.CamelHttpMethod}"}
                  - setBody: {simple: "${header.id},${header.view},${header.CamelFileName},${header.WaybillAccount}"}
            - from: {uri: "direct:all", steps: [setBody: {constant: all}]}
            - from: {uri: "direct:put", steps: [setBody: {simple: "${body[lines]}"}]}
            - from: {uri: "direct:delete", steps: [to: "queue:deleted"]}
            """;

    @Test
    void theRestDslIsServedUnderReceiveWithItsLogins() throws Exception {
        waybill.write("config/routes/rest.yaml", REST + """
                - restConfiguration: {component: platform-http, port: 8080}
                - from: {uri: "rest:patch:notes/{name}.txt", steps: [to: "park:no notes"]}
                """);
        assertThat(waybill.run("check").out())
                .contains(
                        "GET /receive/orders/{id} goes to",
                        "no effect on it: component platform-http, port.",
                        "0 errors");

        try (Bus bus = waybill.start()) {
            Api partner = Api.of(bus).as("acme", addPartner());
            Api.Answer one =
                    partner.send("GET", "/receive/orders/a%20b?view=x+y&id=2&CamelFileName=f&WaybillAccount=admin", "");
            assertThat(one.text()).isEqualTo("a b,x y,,acme");
            assertThat(one.headers().firstValue("X-Verb")).contains("GET");
            assertThat(one.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
            assertThat(one.headers().firstValue("User-Agent")).isEmpty();
            assertThat(partner.send("GET", "/receive/orders/all", "").text()).isEqualTo("all");
            expect(
                    partner.send("PUT", "/receive/orders/1", "{\"lines\": [1, 2]}", "Content-Type", "application/json"),
                    200,
                    "[1,2]");
            expect(partner.send("PUT", "/receive/orders/1", "<a/>", "Content-Type", "text/xml"), 415, "");
            expect(partner.send("DELETE", "/receive/orders/1", ""), 204, "");
            expect(partner.send("POST", "/receive/orders/1", ""), 405, "GET");
            expect(Api.of(bus).send("GET", "/receive/orders/1", ""), 401, "Log in");
            expect(partner.send("PATCH", "/receive/notes/a.txt", "a"), 403, "may not");
            expect(Api.admin(bus).send("PATCH", "/receive/notes/a.txt", "a"), 422, "no notes");
        }
    }

    @Test
    void whatCannotBeServedIsRefusedByName() throws Exception {
        waybill.write("config/routes/rest.yaml", REST + """
                - restConfiguration: {apiContextPath: /api-doc}
                - from: {uri: "rest:get:{any}", steps: [to: "log:a"]}
                """);
        assertThat(waybill.run("check").out()).contains("apiContextPath is not served", "must be a fixed name");
    }

    @Test
    void theCallerOfAStockConsumerGetsTheAnswerTheReasonOr503() throws Exception {
        int port = freePort();
        int restPort = freePort();
        waybill.write("config/routes/netty.yaml", REST + """
                - restConfiguration: {component: netty-http, host: 127.0.0.1, port: %d}
                - from:
                    uri: netty-http:http://127.0.0.1:%d/in
                    steps:
                      - convertBodyTo: {type: String}
                      - filter: {simple: "${body} == 'bad'", steps: [to: "park:it is bad"]}
                      - filter: {simple: "${body} == 'down'", steps: [to: "http://127.0.0.1:%d"]}
                      - to: jms:queue:oneway
                      - setHeader: {name: CamelHttpResponseCode, constant: 201}
                      - setHeader: {name: Location, simple: "/in/${header.CamelHttpMethod}?${header.CamelHttpQuery}"}
                      - setBody: {simple: "got ${body}"}
                """.formatted(restPort, port, freePort()));
        assertThat(waybill.run("check").out()).contains("jms:queue:oneway does not wait for a reply");
        try (Bus bus = waybill.start()) {
            Api caller = Api.at("http://127.0.0.1:" + port);
            Api.Answer answer = await().ignoreExceptions()
                    .until(
                            () -> caller.send("POST", "/in?n=1", "a", "CamelHttpQuery", "forged"),
                            each -> each.status() != 404);
            expect(answer, 201, "got a");
            assertThat(answer.headers().firstValue("Location")).contains("/in/POST?n=1");
            expect(caller.send("POST", "/in", "bad"), 422, "it is bad");
            expect(caller.send("POST", "/in", "down"), 503, "later");
            assertThat(waybill.sql("select state from waybill_message order by id"))
                    .containsExactly("delivered", "parked");
            Api rest = Api.at("http://127.0.0.1:" + restPort);
            await().ignoreExceptions()
                    .untilAsserted(() -> expect(rest.send("GET", "/orders/7?view=x", ""), 200, "7,x"));
            expect(Api.admin(bus).send("GET", "/receive/orders/7", ""), 404, "No route");
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
