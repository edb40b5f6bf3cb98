package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

class CommandIT {
    @TempDir
    Path folder;

    private Waybill waybill;

    @BeforeEach
    void open() {
        waybill = new Waybill(folder);
    }

    @AfterEach
    void close() {
        waybill.close();
    }

    @Test
    void theDemoDeliversTheSamplesAndStopsCleanly() throws Exception {
        waybill.environment.remove("WAYBILL_ADMIN_PASSWORD");
        Waybill.Running bus = waybill.start("demo").awaitReady();

        assertThat(bus.out())
                .containsPattern("order-1001.xml +delivered +queue ImportantPOQ")
                .containsPattern("broken.xml +parked +line 4, column");
        assertThat(waybill.sql("select order_number, order_date, total from purchase_order order by 1"))
                .containsExactly(
                        "1001|2026-01-02|20.2", "1002|2026-01-03|148.95", "1003|2026-01-05|95", "1004|2026-01-05|10.5");
        assertThat(waybill.sql("select rcv_dt, chk_nbr, pymt_typ, dpst_amt from ledger where mbr_nm = 'Person2'"))
                .containsExactly("2009-02-22|0087|BUILDING FUND|1234.56");
        assertThat(waybill.sql("select account, count(*) from statement_entry group by 1 order by 2"))
                .containsExactly("NL00BANK0123456789|2", "current|5");
        assertThat(Files.getPosixFilePermissions(waybill.home.resolve("data/admin.password")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));

        Files.writeString(folder.resolve("one.xml"), Homes.order(9, "WXJ-1"));
        assertThat(waybill.run("publish", "orders.in", "one.xml").out())
                .isEqualTo("Published 1 message to orders.in.\n");
        await().atMost(Waybill.PATIENCE)
                .untilAsserted(() -> assertThat(waybill.run("status", "--json")
                                .json()
                                .at("/queues/ImportantPOQ")
                                .asInt())
                        .isEqualTo(3));

        assertThat(bus.stop().exit()).isZero();
        assertThat(waybill.run("status").out()).startsWith("Waybill is not running.");
        JsonNode ledger = waybill.run("messages", "--search", "FEBRUARY", "--state", "delivered", "--json")
                .json()
                .get(0);
        assertThat(ledger.fieldNames()).toIterable().contains("id", "route", "name", "state", "reason");
        assertThat(waybill.run("show", ledger.get("id").asText()).out())
                .contains("6 read = 4 written + 1 filtered + 1 rejected", "depositAmount 1304.81, paymentAmount 42.10");
    }

    @Test
    void drainCountsAndSaysWhetherItParked() throws Exception {
        assertThat(waybill.run("init").exit()).isZero();
        waybill.drop("orders/a.xml", Homes.order(1, "A"));
        assertThat(waybill.run("run", "--drain")).isEqualTo(new Waybill.Result(0, "orders: 1 delivered\n", ""));

        waybill.drop("orders/again.dat", Homes.order(1, "A"));
        waybill.drop("orders/a.pdf", "%PDF");
        waybill.drop("orders/a.xml", Homes.order(2, "A"));
        Waybill.Result second = waybill.run("run", "--drain", "--set", "inbox.settle=300ms");

        assertThat(second.exit()).isEqualTo(3);
        assertThat(second.out()).startsWith("orders: 1 delivered, 1 duplicate, 1 parked\n");
        assertThat(waybill.home.resolve("inbox/orders")).isEmptyDirectory();
        assertThat(waybill.home.resolve("archive").toFile().list())
                .hasSize(4)
                .allMatch(name -> name.matches("\\d{4}-\\d\\d-\\d\\d.*"));
    }

    @Test
    void aSignalInTheMiddleOfABacklogLosesAndRepeatsNothing() throws Exception {
        for (int i = 0; i < 3_000; i++) {
            waybill.drop("orders/" + i + ".xml", Homes.order(i, "A"));
        }
        assertThat(waybill.start("run").awaitReady().stop().exit()).isZero();
        assertThat(waybill.sql("select count(*) from waybill_message where state = 'delivered'"))
                .containsExactly(Integer.toString(
                        waybill.home.resolve("archive").toFile().list().length));

        assertThat(waybill.run("run", "--drain").exit()).isZero();

        assertThat(waybill.sql("select count(*), count(distinct order_number) from purchase_order"))
                .containsExactly("3000|3000");
    }

    @Test
    void whatStopsAStartGetsOneSentence() throws Exception {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertRefused(1, "is already in use", "run", "--set", "broker.port=" + taken.getLocalPort());
            assertRefused(1, "console.port", "run", "--set", "console.port=" + taken.getLocalPort());
        }
        assertRefused(2, "Did you mean inbox.settle?", "run", "--set", "inbox.setle=1s");
        assertRefused(2, "Did you mean status?", "stauts");
        assertRefused(
                1,
                "Start it with waybill run",
                "publish",
                "orders.in",
                Waybill.DISTRIBUTION.resolve("LICENSE").toString());
        waybill.start("run").awaitReady();
        assertRefused(1, "Another bus is already running", "run");
    }

    @Test
    void fileNamesSurviveAServiceWithNoLocale() throws Exception {
        assumeTrue(
                "UTF-8".equals(System.getProperty("sun.jnu.encoding")), "skipped: this Java cannot name such a file");
        waybill.environment.put("LC_ALL", "C");
        waybill.drop("orders/commande été ${env.HOME}.xml", Homes.order(1, "A"));

        waybill.run("run", "--drain");

        assertThat(waybill.run("messages", "--search", "ÉTÉ").out())
                .containsPattern("delivered +commande été \\$\\{env.HOME}.xml");
    }

    private void assertRefused(int exit, String words, String... arguments) throws Exception {
        Waybill.Result result = waybill.run(arguments);
        assertThat(result.err()).hasLineCount(1).startsWith("waybill: ").contains(words);
        assertThat(result.exit()).isEqualTo(exit);
    }
}
