package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.JMSRuntimeException;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.ServerCertificate;
import waybill.app.fixtures.Waybill;

class AccessTest {
    private static final List<String> ROLES = List.of("viewer", "approver", "operator", "admin");

    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
    }

    @Test
    void everyOperationIsDocumentedAndNeedsTheRoleThatItShould() throws Exception {
        try (Bus bus = waybill.start()) {
            Map<String, Api> callers = new LinkedHashMap<>();
            for (String role : ROLES) {
                callers.put(role, Api.of(bus).as("a-" + role, password("user", "add", "a-" + role, "--role", role)));
            }
            List<String> documented = new ArrayList<>();
            Api.admin(bus)
                    .get("openapi.json")
                    .get("paths")
                    .properties()
                    .forEach(path -> path.getValue()
                            .fieldNames()
                            .forEachRemaining(
                                    method -> documented.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
            assertThat(documented)
                    .containsExactlyInAnyOrderElementsOf(
                            bus.console().orElseThrow().endpoints());

            for (String operation : documented) {
                String method = operation.split(" ")[0];
                String path = operation.split(" ")[1].replaceAll("\\{\\w+}", "0");
                String needed = roleFor(operation);
                int anonymous = Api.of(bus)
                        .send(method, path, needed == null ? "[" : "")
                        .status();
                assertThat(anonymous == 401).as(operation + " without a login").isEqualTo(needed != null);
                for (String role : ROLES) {
                    int status = callers.get(role).send(method, path, "[").status();
                    assertThat(status).as(operation + " as " + role).isNotIn(401, 500);
                    assertThat(status == 403)
                            .as(operation + " as " + role)
                            .isEqualTo(needed != null
                                    && !needed.equals("viewer")
                                    && !role.equals(needed)
                                    && !role.equals("admin"));
                }
            }
            assertThat(Api.of(bus).send("GET", "no-such-thing", "").status()).isEqualTo(401);
            assertThat(Api.admin(bus)
                            .send("GET", "no-such-thing", "")
                            .headers()
                            .firstValue("Content-Type")
                            .orElseThrow())
                    .startsWith("application/problem+json");
        }
    }

    /** Written out apart from the product's own table, so that a slip there is caught. */
    private static String roleFor(String operation) {
        if (operation.matches("GET /health/.*|POST /api/v1/session")) {
            return null;
        }
        if (operation.matches("POST .*/approvals/.*")) {
            return "approver";
        }
        if (operation.matches(".*/purge|PUT .*|.*/config.*")) {
            return "admin";
        }
        return operation.matches("GET (?!.*/original).*|DELETE /api/v1/session") ? "viewer" : "operator";
    }

    @Test
    void aSessionNeedsItsCsrfTokenAndEndsWithItsPassword() throws Exception {
        try (Bus bus = waybill.start()) {
            Api browser = Api.of(bus);
            String password = password("user", "add", "kim", "--role", "operator");
            Api.Answer login = browser.send("POST", "session", "{\"user\":\"kim\",\"password\":\"" + password + "\"}");
            String cookie = login.headers().firstValue("Set-Cookie").orElseThrow();
            String csrf = login.json().get("csrf").asText();
            String session = cookie.split(";")[0];

            assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
            assertThat(login.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'none'")
                    .doesNotContain("unsafe");
            assertThat(browser.send("POST", "routes/orders/stop", "", "Cookie", session)
                            .status())
                    .isEqualTo(403);
            assertThat(Api.admin(bus)
                            .send("POST", "routes/orders/stop", "", "Sec-Fetch-Site", "cross-site")
                            .status())
                    .isEqualTo(403);
            assertThat(Api.admin(bus)
                            .send("POST", "routes/orders/stop", "", "Origin", "http://127.0.0.1:1")
                            .status())
                    .isEqualTo(403);
            assertThat(browser.send("POST", "routes/orders/stop", "", "Cookie", session, "X-CSRF-Token", csrf)
                            .status())
                    .isEqualTo(200);

            waybill.run("user", "passwd", "kim");

            assertThat(browser.send("GET", "routes", "", "Cookie", session).status())
                    .isEqualTo(401);
            assertThat(browser.as("kim", password).send("GET", "routes", "").status())
                    .isEqualTo(401);
            assertThat(waybill.sql("select hash from waybill_user"))
                    .singleElement()
                    .asString()
                    .startsWith("pbkdf2-sha256:600000:");
            assertThat(Api.admin(bus).get("changes").get("items"))
                    .extracting(change -> change.get("action").asText() + " "
                            + change.get("detail").asText())
                    .containsExactly(
                            "changed the password of the user kim (operator)",
                            "stopped the route orders",
                            "added the user kim (operator)");
        }
    }

    @Test
    void aTokenHasItsUsersRoleUntilItIsRevoked() throws Exception {
        try (Bus bus = waybill.start()) {
            password("user", "add", "monitor", "--role", "viewer");
            String token = waybill.run("token", "create", "monitor").out().strip();
            Api script = Api.of(bus).with("Bearer " + token);

            assertThat(script.send("GET", "/metrics", "").status()).isEqualTo(200);
            assertThat(script.send("POST", "routes/orders/stop", "").status()).isEqualTo(403);
            waybill.run(
                    "token",
                    "revoke",
                    waybill.run("token", "list", "--json").json().at("/0/id").asText());
            assertThat(script.send("GET", "/metrics", "").status()).isEqualTo(401);
        }
    }

    @Test
    void failedLoginsAreBrakedAndLargeRequestsRefused() throws Exception {
        waybill.settings.put("console.max-request", "1KB");
        try (Bus bus = waybill.start()) {
            assertThat(Api.admin(bus)
                            .send("POST", "queues/orders.in/messages", "x".repeat(1025))
                            .status())
                    .isEqualTo(413);
            for (String wrong : List.of("", "a", "b", "c", "d")) {
                assertThat(Api.of(bus)
                                .as("admin", wrong)
                                .send("GET", "routes", "")
                                .status())
                        .isEqualTo(401);
            }

            Api.Answer braked = Api.admin(bus).send("GET", "routes", "");

            assertThat(braked.status()).isEqualTo(429);
            assertThat(braked.headers().firstValue("Retry-After")).isPresent();
        }
    }

    @Test
    void aBrokerAccountReachesOnlyItsQueues() throws Exception {
        try (Bus bus = waybill.start();
                ActiveMQConnectionFactory factory =
                        new ActiveMQConnectionFactory(bus.status().broker())) {
            String password = password("broker-account", "add", "shop", "--queues", "orders.in,AllOtherPOsQ");
            try (JMSContext shop = factory.createContext("shop", password)) {
                shop.createProducer().send(shop.createQueue("orders.in"), Homes.order(1, "A"));

                assertThat(shop.createConsumer(shop.createQueue("AllOtherPOsQ")).receiveBody(String.class, 60_000))
                        .isEqualTo(Homes.order(1, "A"));
                for (String other : List.of("ImportantPOQ", "orders.in::ImportantPOQ", "activemq.notifications")) {
                    assertThatThrownBy(() -> shop.createConsumer(shop.createQueue(other)))
                            .as(other)
                            .isInstanceOf(JMSRuntimeException.class);
                }
                for (String other : List.of("ledger.in", "new", "activemq.management")) {
                    assertThatThrownBy(() -> shop.createProducer().send(shop.createQueue(other), "x"))
                            .as(other)
                            .isInstanceOf(JMSRuntimeException.class);
                }
            }
            assertThat(Api.of(bus)
                            .as("shop", password)
                            .send("GET", "routes", "")
                            .status())
                    .isEqualTo(401);
        }
    }

    @Test
    void theConsoleAndTheBrokerSpeakTls() throws Exception {
        Path keystore = waybill.home.resolve("server.p12");
        ServerCertificate.writeKeystore(keystore, "localhost", "store&pass");
        waybill.settings.putAll(Map.of(
                "console.tls", "true", "broker.tls", "true", "tls.keystore", "server.p12", "tls.password", "wrong"));
        assertThat(waybill.run("run").err()).hasLineCount(1).contains("Check tls.keystore and tls.password");
        waybill.settings.put("tls.password", "store&pass");
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keystore.toFile(), "store&pass".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        try (Bus bus = waybill.start()) {
            assertThat(waybill.run(
                                    "publish",
                                    "orders.in",
                                    waybill.write("a.xml", Homes.order(1, "A")).toString())
                            .err())
                    .isEmpty();
            bus.drain();

            assertThat(bus.status().console()).startsWith("https://");
            assertThat(new Api(
                                    bus.status().console(),
                                    null,
                                    HttpClient.newBuilder().sslContext(tls).build())
                            .as("admin", Waybill.PASSWORD)
                            .get("messages")
                            .at("/items/0/state")
                            .asText())
                    .isEqualTo("delivered");
            assertThatThrownBy(() -> new JmsClient(bus.status().broker() + "?callTimeout=1000"))
                    .isInstanceOf(JMSException.class);
        }
    }

    private String password(String... command) {
        Waybill.Result added = waybill.run(command);
        assertThat(added.err()).isEmpty();
        return added.out().lines().findFirst().orElseThrow().replaceFirst(".*: ", "");
    }
}
