package waybill.app.partners;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Directory;
import waybill.app.fixtures.Waybill;
import waybill.standins.Mailbox;
import waybill.standins.Vendor;
import waybill.standins.WebServices;

/** The procurement example against real servers, with the bus killed at each of its waits. */
@Tag("slow")
class ProcurementIT {
    @TempDir
    private Path folder;

    private Waybill waybill;
    private Waybill.Running bus;

    @ParameterizedTest
    @ValueSource(strings = {"sftp", "ftp"})
    void oneOrderCrossesEverySystemOnce(String protocol) throws Exception {
        try (WebServices services = new WebServices(news -> {});
                Mailbox mailbox = new Mailbox();
                Vendor vendor = new Vendor(folder.resolve("vendor"));
                FtpTestServer ftp = new FtpTestServer(folder.resolve("vendor"));
                Directory directory = new Directory().add("buyer", "a password", "approver");
                Waybill command = new Waybill(folder)) {
            waybill = command;
            assertThat(waybill.run("init", "--example", "procurement").exit()).isZero();
            Stream.of(services.settings(), mailbox.settings(), vendor.settings(), directory.settings())
                    .forEach(this::use);
            if (protocol.equals("ftp")) {
                use(ftp.settings("vendor-files"));
            }
            List.of("inventory", "vendors", "payments").forEach(service -> services.loseAnswers(service, true));
            waybill.drop(
                    "procurement/large.xml", Files.readString(waybill.home.resolve("samples/procurement/large.xml")));
            bus = waybill.start("run").awaitReady();

            killDuringCall(services, "inventory");
            killDuringCall(services, "vendors");
            awaitEvent("sent", "to mail:office");
            kill();
            bus = waybill.start("run").awaitReady();
            assertThat(mailbox.mails())
                    .singleElement()
                    .asString()
                    .contains(
                            "Order 7003 needs approval",
                            "/approvals?message="
                                    + waybill.sql("select min(id) from waybill_message")
                                            .get(0));
            String order = waybill.sql("select min(id) from waybill_message").get(0);
            new Api(bus.address("http"), null, HttpClient.newHttpClient())
                    .as("buyer", "a password")
                    .post("approvals/" + order + "/approve", "{\"comment\": \"within budget\"}");
            awaitEvent("sent", "to remote:vendor-files%");
            kill();
            assertThat(vendor.acknowledge(LocalDate.of(2026, 2, 1)))
                    .containsExactly("order,vendor,part,quantity,price\r\n\"7003\",\"V-17\",\"PMP-40\",3,1250.00\r\n");
            bus = waybill.start("run").awaitReady();
            killDuringCall(services, "payments");
            awaitEvent("sent", "to call:payments");
            bus.stop();

            assertThat(services.requests("inventory")).containsExactly("{\"parts\":[\"PMP-40\"]}");
            assertThat(services.requests("vendors")).hasSize(1);
            assertThat(services.requests("payments"))
                    .singleElement()
                    .asString()
                    .contains("Amount=\"3750.00\"", "ShipDate=\"2026-02-01\"", "ApprovedBy=\"buyer\"");
            assertThat(vendor.acknowledge(LocalDate.of(2026, 2, 1))).isEmpty();
            assertThat(waybill.sql("select state from waybill_message")).containsExactly("delivered", "delivered");
            assertThat(waybill.run("show", order).out())
                    .containsSubsequence(
                            "call:inventory",
                            "call:vendors",
                            "mail:office",
                            "approved",
                            "within budget",
                            "remote:vendor-files",
                            "call:payments");
            assertThat(waybill.run("audit").exit()).isZero();
        }
    }

    private void use(Map<String, String> settings) {
        settings.forEach((key, value) -> waybill.environment.put(
                "WAYBILL_" + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_"), value));
    }

    /** The partner has acted, and the bus does not know. */
    private void killDuringCall(WebServices services, String service) throws IOException {
        await(service)
                .atMost(Duration.ofMinutes(1))
                .until(() -> !services.requests(service).isEmpty());
        kill();
        services.loseAnswers(service, false);
        bus = waybill.start("run").awaitReady();
    }

    private void kill() {
        bus.process().destroyForcibly().onExit().join();
    }

    private void awaitEvent(String action, String detail) {
        await(detail)
                .atMost(Duration.ofMinutes(1))
                .until(() -> !waybill.sql("select 1 from waybill_event where action = '" + action
                                + "' and detail like '" + detail + "'")
                        .isEmpty());
    }
}
