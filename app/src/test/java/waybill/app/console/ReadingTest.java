package waybill.app.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Interchanges;
import waybill.app.fixtures.Waybill;

/** Documents, written rows and accounts over the API. All tests share one bus, so each has its own numbers and names. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReadingTest {
    private InProcess waybill;
    private Bus bus;
    private Api api;

    @BeforeAll
    void start(@TempDir Path home) throws Exception {
        waybill = new InProcess(home);
        waybill.run("init");
        String erp = "jdbc:sqlite:" + home.resolve("erp.db");
        try (Connection connection = DriverManager.getConnection(erp)) {
            Homes.sql(
                    connection,
                    "create table claim (message_id bigint, what text, cost numeric, salary numeric default 77777)");
        }
        waybill.settings.put("database.erp.url", erp);
        waybill.write("config/routes/claims.yaml", """
                - route:
                    id: claims
                    from:
                      uri: inbox:claims
                      steps:
                        - to: json:to-xml?root=claim
                        - to: unique:claim
                        - to: table:claims?database=erp
                """);
        waybill.write("config/keys/claim.yaml", """
                key: {number: number}
                content: {costs: {value: "sum(expenses/cost ! xs:decimal(.))", type: amount}}
                """);
        waybill.write("config/tables/claims.yaml", """
                - table: claim
                  rows: /claim/expenses
                  columns: {what: what, cost: {type: amount, value: cost}}
                """);
        waybill.write("config/documents/claim.yaml", """
                routes: [claims]
                steps: ["json:to-xml?root=claim"]
                root: /claim
                title: "'Expense claim ' || number"
                fields: {Traveller: who}
                lists:
                  Expenses: {rows: expenses, key: what, columns: {What: what, Cost: {type: amount, value: cost}}}
                """);
        bus = waybill.start();
        api = Api.admin(bus);
    }

    @AfterAll
    void stop() {
        bus.close();
    }

    @Test
    void anEdiOrderShowsWithItsOwnAnswerAlsoIfItIsParked() throws Exception {
        send(
                "orders",
                "two.edi",
                Interchanges.x12(1, "A1", "A2").replace("9.95", "10.1").replace("SE*4*0002", "SE*9*0002"));

        JsonNode good = documentOf("two.edi#1");
        assertThat(good.at("/document/title").asText()).isEqualTo("Order A1");
        assertThat(values(good.at("/document/fields"), "name", "value")).contains("Buyer|NORTH", "Number|A1");
        assertThat(good.at("/document/lists/0/rows/0/values"))
                .map(JsonNode::asText)
                .containsSubsequence("V-1", "2", "10.10", "20.20");
        assertThat(good.at("/document/totals/0/value").asText()).isEqualTo("20.20");
        assertThat(answers(good)).containsExactly("997|NORTH|accepted|delivered");

        assertThat(api.send("GET", pathOf("two.edi#1"), "").text()).contains("{\"total\":20.20}");
        assertThat(waybill.run("show", waybill.idOf("two.edi#1")).out()).contains("total 20.20");

        JsonNode parked = documentOf("two.edi#2");
        assertThat(parked.at("/message/state").asText()).isEqualTo("parked");
        assertThat(parked.at("/document/title").asText()).isEqualTo("Order A2");
        assertThat(answers(parked)).containsExactly("997|NORTH|rejected|delivered");

        JsonNode file = documentOf("two.edi");
        assertThat(file.get("document").isNull()).isTrue();
        assertThat(answers(file)).containsExactly("997|NORTH|partly accepted|delivered");
    }

    @Test
    void anOrderThatContradictsItsOwnTotalShowsAndStaysParked() throws Exception {
        send("orders", "total.edi", Interchanges.x12(2, "T1").replace("SE*4*", "CTT*1~\nAMT*TT*500~\nSE*6*"));

        JsonNode order = documentOf("total.edi");

        assertThat(order.at("/message/state").asText()).isEqualTo("parked");
        assertThat(order.at("/document/totals/0/value").asText()).isEqualTo("19.90");
    }

    @Test
    void anOrderListsItsDuplicatesAndChangesWithWhatDiffers() throws Exception {
        String first = Interchanges.edifact(3, "B1");
        send("orders", "first.edi", first);
        send("orders", "bytes.edi", first);
        send("orders", "again.edi", Interchanges.edifact(4, "B1"));
        send("orders", "other.edi", Interchanges.edifact(5, "B1").replace("QTY+21:2", "QTY+21:6"));
        send(
                "orders",
                "change.edi",
                Interchanges.edifact(6, "B1").replace("B1+9", "B1+5").replace("V-1", "V-2"));

        JsonNode order = documentOf("first.edi");

        assertThat(answers(order)).containsExactly("CONTRL|NORTH|accepted|delivered");
        assertThat(values(order.get("related"), "message/name", "relation", "differenceCount"))
                .containsExactly(
                        "bytes.edi|repeats|0",
                        "again.edi#1|repeats|0",
                        "other.edi#1|contradicts|1",
                        "change.edi#1|changes|3");
        assertThat(values(order.at("/related/3/differences"), "what", "earlier", "later"))
                .contains("V-1|Part V-1, Quantity 2|", "V-2||Part V-2, Quantity 2");
        JsonNode other = documentOf("other.edi#1");
        assertThat(values(other.get("related"), "message/name", "isEarlier")).containsExactly("first.edi#1|true");
        assertThat(values(other.at("/related/0/differences"), "what", "earlier", "later"))
                .containsExactly("V-1: Quantity|2|6");
        assertThat(documentOf("bytes.edi").at("/document/title").asText()).isEqualTo("Order B1");
    }

    @Test
    void ediShowsOneSegmentALineWhateverItsSeparators() throws Exception {
        send(
                "orders",
                "flat.edi",
                Interchanges.x12(7, "C1").replace("~\n", "\u001c").replace('*', '|'));
        send("orders", "released.edi", Interchanges.edifact(8, "C?'2").replace("\n", ""));

        assertThat(values(api.get(pathOf("flat.edi") + "/segments").get("original"), "text"))
                .hasSize(8)
                .contains("ST|850|0001␜");
        assertThat(values(api.get(pathOf("released.edi") + "/segments").get("original"), "number", "text"))
                .hasSize(10)
                .contains("0|UNA:+.? '", "3|BGM+220+C?'2+9'");
    }

    @Test
    void aDocumentOfTheUsersOwnShowsByItsConfigurationWithItsRowsInAnotherDatabase() throws Exception {
        String claim = """
                {"number": "K-1", "who": "Sales", "expenses": [{"what": "Train", "cost": 20.2}, {"what": "Lunch", "cost": 9}]}""";
        send("claims", "claim.json", claim);
        send("claims", "dearer.json", claim.replace("20.2", "25.5"));

        JsonNode reading = documentOf("claim.json");
        assertThat(reading.at("/document/title").asText()).isEqualTo("Expense claim K-1");
        assertThat(values(reading.at("/related/0/differences"), "what", "earlier", "later"))
                .containsExactly("Train: Cost|20.20|25.50");
        assertThat(reading.at("/related/0/message/reason").asText()).contains("costs is 34.50, and was 29.20");
        assertThat(api.get(pathOf("claim.json") + "/rows").get("items"))
                .map(row -> row.get("table").asText() + row.get("values"))
                .containsExactly(
                        "erp.claim{\"what\":\"Lunch\",\"cost\":\"9.00\"}",
                        "erp.claim{\"what\":\"Train\",\"cost\":\"20.20\"}");
    }

    @Test
    void theRowsOfAFilesPartsArePagedAcrossTablesWithoutThoseOfItsReplay() throws Exception {
        send(
                "orders",
                "batch.xml",
                "<PurchaseOrders>" + Homes.order(901, "P-1") + Homes.order(902, "P-2") + "</PurchaseOrders>");
        api.post(pathOf("batch.xml#1") + "/replay", "");
        bus.drain();

        for (int limit = 1; limit <= 4; limit++) {
            List<String> seen = new ArrayList<>();
            for (String after = ""; after != null; ) {
                JsonNode page = api.get(pathOf("batch.xml") + "/rows?limit=" + limit + "&after=" + after);
                assertThat(page.get("items")).hasSizeBetween(1, limit);
                seen.addAll(values(page.get("items"), "values/order_number", "values/part_number"));
                after = page.get("next").textValue();
            }
            assertThat(seen).containsExactly("901|", "902|", "|P-1", "|P-2");
        }
        assertThat(api.get(pathOf("batch.xml") + "/rows?table=purchase_order_line")
                        .get("items"))
                .hasSize(2);
        assertThat(api.send("GET", pathOf("batch.xml") + "/rows?table=waybill_user", "")
                        .status())
                .isEqualTo(404);
        assertThat(api.send("GET", pathOf("batch.xml") + "/rows?after=x", "").status())
                .isEqualTo(400);
    }

    @Test
    void aTableFileGivesItsRejectedLinesAndItsRowsAsCsvInWhichTextStaysText() throws Exception {
        send("ledger", "week.csv", """
                02/22/09,=1+1,0012,02/22/09,Cash,20.2,0,"a, b"
                02/22/09,Person2,0013,02/22/09,Cash,lots,0,
                02/23/09,Person3,0014,02/22/09,Cash,5,0.125,
                """);

        assertThat(values(api.get(pathOf("week.csv") + "/rejected"), "line", "message/state"))
                .containsExactly("2|parked");
        assertThat(api.get(pathOf("week.csv") + "/rejected?from=3")).isEmpty();
        assertThat(api.send("GET", pathOf("week.csv") + "/rows.csv", "").text().lines())
                .containsExactly(
                        "\uFEFFid,rcv_dt,mbr_nm,chk_nbr,chk_dt,pymt_typ,dpst_amt,pymt_amt,comments",
                        "1,2009-02-22,'=1+1,0012,2009-02-22,CASH,20.20,0.00,\"a, b\"",
                        "2,2009-02-23,Person3,0014,2009-02-22,CASH,5.00,0.125,");
    }

    @Test
    void accountsKeepCurrenciesApartAndFollowTheirQuery() throws Exception {
        List<BankFile.Entry> january = List.of(new BankFile.Entry(1, LocalDate.of(2026, 1, 5), 2020, "Rent", 2020));
        List<BankFile.Entry> march = List.of(new BankFile.Entry(2, LocalDate.of(2026, 3, 5), 100, "Fee", 5100));
        send("statements", "jan.xml", BankFile.CAMT.write("A-1", january));
        send("statements", "mar.sta", BankFile.MT940.write("A-1", march));
        send("statements", "yen.xml", BankFile.CAMT.write("A-1", march).replace("EUR", "JPY"));

        Api.Answer answer = api.send("GET", "accounts", "");

        assertThat(values(answer.json().get("accounts"), "name", "currency", "latest/messageId"))
                .containsExactly("A-1|EUR|" + waybill.idOf("mar.sta"), "A-1|JPY|" + waybill.idOf("yen.xml"));
        assertThat(answer.text())
                .contains(
                        "{\"kind\":\"missing\",\"after\":\"2026-01-05\",\"before\":\"2026-03-05\",\"closing\":20.20,\"opening\":50.00,\"difference\":29.80}")
                .contains("\"closing\":51}");

        assertThat(values(api.get(pathOf("jan.xml") + "/rows").get("items"), "values/balance", "values/closing"))
                .containsExactly("20.20|", "|20.20");

        assertThat(api.send("GET", pathOf("mar.sta") + "/grid", "").status()).isEqualTo(400);

        Path query = waybill.write("config/console/accounts.sql", "select account from bank_statement");
        assertThat(api.send("GET", "accounts", "").text())
                .contains("config/console/accounts.sql: it has no column named currency.");
        Files.delete(query);
        assertThat(api.get("accounts").get("configured").asBoolean()).isFalse();
    }

    @Test
    void checkWarnsOfADocumentWhoseStepWouldDeliver(@TempDir Path home) throws Exception {
        InProcess other = new InProcess(home);
        other.run("init");
        other.write("config/documents/bad.yaml", "routes: [orders]\nroot: /*\ntitle: name()\nsteps: [queue:out]\n");

        Waybill.Result check = other.run("check");

        assertThat(check.out() + check.err()).contains("bad.yaml", "warning", "only xslt:, edi:to-xml and json:to-xml");
        assertThat(check.exit()).isZero();
    }

    private void send(String route, String name, String text) throws Exception {
        api.post("routes/" + route + "/files?name=" + name, text);
        bus.drain();
    }

    private String pathOf(String name) throws SQLException {
        return "messages/" + waybill.idOf(name);
    }

    private JsonNode documentOf(String name) throws Exception {
        return api.get(pathOf(name) + "/document");
    }

    private static List<String> answers(JsonNode reading) {
        return values(reading.get("acknowledgements"), "type", "partner", "verdict", "message/state");
    }

    private static List<String> values(JsonNode items, String... paths) {
        return items.valueStream()
                .map(item -> Stream.of(paths)
                        .map(path -> item.at("/" + path).asText())
                        .collect(joining("|")))
                .toList();
    }
}
