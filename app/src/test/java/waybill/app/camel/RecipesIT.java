package waybill.app.camel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;

/** Runs the files of docs/recipes.md, on one bus. */
@Tag("slow")
class RecipesIT {
    private static final String NEEDS_A_COMPONENT = "config/routes/events.yaml";

    private static String page;
    private static InProcess waybill;
    private static Bus bus;
    private static JmsClient client;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        page = Files.readString(Path.of("../docs/recipes.md"));
        waybill = withRecipes(home);
        Files.delete(home.resolve(NEEDS_A_COMPONENT));
        bus = waybill.start();
        client = new JmsClient(bus.status().broker());
    }

    @AfterAll
    static void stop() throws Exception {
        client.close();
        bus.close();
    }

    @Test
    void aHandledExceptionCommitsWhatWasSentBeforeIt() throws Exception {
        List<MatchResult> rows = find("\\| `(.*?)` \\| `(\\w+)` \\| (.*) \\|");
        assertThat(rows).hasSize(3);
        for (MatchResult row : rows) {
            waybill.drop("payments/" + row.start(), row.group(1));
        }
        awaitMessages("payments", 3);

        for (MatchResult row : rows) {
            assertThat(waybill.states()).contains(row.start() + "|" + row.group(2));
        }
        for (String queue : List.of("payments.seen", "payments.good", "payments.dead")) {
            assertThat(client.receiveTexts(queue, 1))
                    .containsExactlyInAnyOrderElementsOf(rows.stream()
                            .filter(row -> row.group(3).contains(queue))
                            .map(row -> row.group(1))
                            .toList());
        }
    }

    @Test
    void aRowIsSentOnceThoughItsCommitFailsAndTwoRunsHaveReadIt() throws Exception {
        waybill.sql(
                "create trigger failing before insert on shipment_taken when new.id = 2 begin select raise(abort, 'no'); end");
        waybill.sql("insert into shipment (address) values ('Leith'), ('Perth')");
        trigger("shipments");
        assertThat(client.receiveTexts("shipments", 1)).containsExactly("{\"id\":1,\"address\":\"Leith\"}");
        String failed = waybill.sql("select id from waybill_message where route = 'shipments' and state = 'parked'")
                .get(0);

        waybill.sql("drop trigger failing");
        trigger("shipments");
        assertThat(client.receiveTexts("shipments", 1)).containsExactly("{\"id\":2,\"address\":\"Perth\"}");

        Api.admin(bus).post("messages/" + failed + "/retry", "{}");
        trigger("shipments");
        assertThat(waybill.sql("select state, attempts from waybill_message where id = " + failed))
                .containsExactly("parked|2");
        assertThat(client.receiveTexts("shipments", 0)).isEmpty();
    }

    @Test
    void anInvoiceGetsItsVendorsNameOrIsParked() throws Exception {
        waybill.drop("invoices/known.xml", "<invoice vendor='V1'/>");
        waybill.drop("invoices/unknown.xml", "<invoice vendor='V2'/>");
        awaitMessages("invoices", 2);

        assertThat(client.receive("invoices", 1)).singleElement().satisfies(sent -> {
            assertThat(sent.getBody(String.class)).isEqualTo("<invoice vendor='V1'/>");
            assertThat(sent.getStringProperty("vendor")).isEqualTo("Leith Valves");
        });
        assertThat(waybill.states()).contains("unknown.xml|parked");
    }

    @Test
    void theLinesOfADayWaitForTheirVendorsFile() throws Exception {
        waybill.drop("lines/1.xml", "<line vendor='V1' part='A' quantity='1'/>");
        waybill.drop("lines/2.xml", "<line vendor='V2' part='B' quantity='2'/>");
        waybill.drop("lines/3.xml", "<line vendor='V1' part='C' quantity='3'/>");
        awaitMessages("daily", 3);
        assertThat(waybill.states()).contains("1.xml|waiting", "2.xml|waiting", "3.xml|waiting");

        trigger("close-of-day");

        try (Stream<Path> files = Files.list(waybill.home.resolve("outbox/vendors"))) {
            List<Path> written = files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList();
            assertThat(written).hasSize(2);
            assertThat(Files.readAllLines(written.get(0))).containsExactlyInAnyOrder("A,1", "C,3");
            assertThat(Files.readAllLines(written.get(1))).containsExactly("B,2");
        }
        assertThat(waybill.states()).contains("1.xml|delivered", "2.xml|delivered", "3.xml|delivered");
    }

    @Test
    void aRequestOverHttpIsAnsweredByTheRouteOfAQueue() throws Exception {
        assertThat(Api.admin(bus).send("POST", "/receive/price", "WXJ-1").text())
                .isEqualTo("WXJ-1 costs 9.95");
    }

    @Test
    void checkNamesTheCommandThatAddsAComponent(@TempDir Path home) throws IOException {
        String command = find("`(waybill add .*?)`").get(0).group(1);

        assertThat(withRecipes(home).run("check").out().lines())
                .anyMatch(line -> line.contains(NEEDS_A_COMPONENT) && line.contains(command));
    }

    private static InProcess withRecipes(Path home) throws IOException {
        InProcess recipes = new InProcess(home);
        for (MatchResult file : find("(?s)`(config/[\\w/.-]+)`:\\n\\n```\\w*\\n(.*?)```")) {
            recipes.write(file.group(1), file.group(2));
        }
        return recipes;
    }

    private static List<MatchResult> find(String pattern) {
        return Pattern.compile(pattern).matcher(page).results().toList();
    }

    private static void trigger(String route) throws Exception {
        Api.admin(bus).post("routes/" + route + "/trigger", "{}");
        bus.drain();
    }

    private static void awaitMessages(String route, int count) throws Exception {
        bus.drain();
        assertThat(waybill.sql("select id from waybill_message where route = '" + route + "'"))
                .hasSize(count);
    }
}
