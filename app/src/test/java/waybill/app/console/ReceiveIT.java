package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpClient;
import java.nio.file.Files;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.ServerCertificate;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class ReceiveIT extends ReceiveSuite {
    @Test
    void aLargeMessageThatATableRefusesAfterItsCommitIsNotAccepted() throws Exception {
        String ledger = Files.readString(waybill.home.resolve("config/routes/ledger.yaml"));
        waybill.write(
                "config/routes/ledger.yaml",
                ledger.replaceFirst("( +)queue:", "$1receive: ledger\n$1receipt: true\n$0"));
        try (Bus bus = waybill.start()) {
            waybill.sql("create unique index one_each on ledger (chk_nbr)");
            Api admin = Api.admin(bus);
            expect(
                    admin.send("POST", "/receive/ledger", Homes.ledger(40_000) + Homes.ledgerRow(0, "$2.00")),
                    422,
                    "refused");
            expect(admin.send("POST", "/receive/ledger", Homes.ledger(3)), 200, "accepted");
            assertThat(waybill.sql("select count(*) from ledger")).containsExactly("3");
        }
    }

    @Test
    void aReloadLosesNoRequest() throws Exception {
        try (Bus bus = waybill.start()) {
            Api admin = Api.admin(bus);
            waybill.write(
                    "config/routes/quote.yaml",
                    QUOTE.replace("X-Code\n", "X-Code,X-More\n").replace("é", "new"));
            List<Integer> statuses = new ArrayList<>();
            await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(1)).until(() -> {
                Api.Answer answer = admin.send("POST", "/receive/quote", "", "X-Code", "200");
                statuses.add(answer.status());
                return answer.text().startsWith("new");
            });
            assertThat(statuses).containsOnly(200).hasSameSizeAs(waybill.states());
        }
    }

    @Test
    void aPortOfItsOwnServesOnlyPartnersAndOnlyTheirPaths() throws Exception {
        ServerCertificate.writeKeystore(waybill.home.resolve("server.p12"), "test", "secret");
        waybill.settings.putAll(Map.of("receive.port", "0", "tls.keystore", "server.p12", "tls.password", "secret"));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(waybill.home.resolve("server.p12").toFile(), "secret".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        try (Bus bus = waybill.start()) {
            Api outside = new Api(
                    bus.receiveUrl().orElseThrow(),
                    null,
                    HttpClient.newBuilder().sslContext(tls).build());
            Api admin = outside.as("admin", Waybill.PASSWORD);
            assertThat(outside.url()).startsWith("https:");
            expect(
                    outside.as("acme", addPartner()).send("POST", "/receive/orders", Homes.order(1, "A")),
                    200,
                    "accepted");
            expect(admin.send("POST", "/receive/orders", Homes.order(2, "A")), 401, "wrong");
            expect(admin.send("GET", "/receive/orders", ""), 401, "wrong");
            for (String path : List.of("/", "messages", "/health/live")) {
                expect(admin.send("GET", path, ""), 404, "only POST /receive/");
            }
            expect(Api.admin(bus).send("POST", "/receive/orders", Homes.order(3, "A")), 404, "no such operation");
        }
    }

    @Test
    void commandsWithoutAServerCopeAndAPathHasOneRoute() throws Exception {
        assertThat(waybill.run("check").out()).containsPattern("route quote +exactly once");
        assertThat(waybill.run("try", waybill.write("a.txt", "a").toString(), "--route", "quote")
                        .exit())
                .isZero();
        assertThat(waybill.drain().exit()).isZero();
        waybill.write("config/routes/quote.yaml", QUOTE.replace("receive:quote", "receive:orders"));
        Waybill.Result check = waybill.run("check");
        assertThat(check.out() + check.err()).contains("serves /receive/orders too");
    }
}
