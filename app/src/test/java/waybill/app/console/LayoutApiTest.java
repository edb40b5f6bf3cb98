package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.routes.ConfigFiles;

/** An operator takes on new layouts. The tests share one bus, and each has layouts of its own. */
class LayoutApiTest {
    private static InProcess waybill;
    private static Bus bus;
    private static Api operator;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.run("init");
        waybill.write("config/formats/staff.yaml", "columns: {name: {required: true}, hired: {type: date}}");
        waybill.write("config/routes/staff.yaml", """
                - route:
                    id: staff
                    from:
                      uri: inbox:staff
                      steps:
                        - to: direct:read-staff
                        - split: {simple: "${body}", steps: [{to: "queue:staff"}]}
                - route: {id: read-staff, from: {uri: "direct:read-staff", steps: [{to: "records:staff"}]}}
                """);
        bus = waybill.start();
        waybill.run("user", "add", "kim", "--role", "operator");
        String token = waybill.run("token", "create", "kim").out().strip();
        operator = Api.of(bus).with("Bearer " + token);
    }

    @AfterAll
    static void stop() {
        bus.close();
    }

    @Test
    void anAnswerLoadsTheFileAsPreviewedAndTheNextByItself() throws Exception {
        String header = "Date,Description,Amount\n";
        String id = send("statements", "card-03.csv", header + "2026-03-02,Aldo,45.00\n2026-03-03,Brix,20.20\n");
        String question = preview(id, "{}").at("/setup/questions/0/text").asText();
        assertThat(question).isEqualTo("Is 45.00 on line 2 money in or out?");
        assertThat(save(id, "{}").text()).contains("Answer this first");
        String request = json("{'choices': {'answers': {'" + question + "': 'out'}, 'currency': 'EUR'}}");
        JsonNode preview = preview(id, request);
        assertThat(preview.at("/reading/rows/1/cells").toString()).contains("\"2026-03-03\",\"\",\"-20.20\",\"EUR\"");
        assertThat(waybill.home.resolve("config/formats/statements/card.yaml")).doesNotExist();

        JsonNode saved = save(id, request).json();

        assertThat(saved.at("/message/file")).isEqualTo(preview.at("/forecast/file"));
        assertThat(saved.at("/message/file/written").asInt()).isEqualTo(2);
        String version = saved.at("/message/version").asText();
        assertThat(operator.get("changes").get("items"))
                .map(JsonNode::toString)
                .anyMatch(change -> change.contains("kim")
                        && change.contains("formats/statements/card.yaml")
                        && change.contains(version));
        assertThat(Api.admin(bus).get("config").at("/versions/0/version").asText())
                .isEqualTo(version);
        String next = send("statements", "other-name.csv", header + "2026-04-02,Cato,1.50\n");
        assertThat(operator.get("messages/" + next).at("/file/sums/amount EUR").decimalValue())
                .isEqualByComparingTo("-1.5");
    }

    @Test
    void thePreviewShowsRejectedRowsAndTheOverlap() throws Exception {
        send("ledger", "first.csv", "03/20/26,Ann,,,,5.00,,Gift\n");
        String id = send(
                "ledger",
                "giro.csv",
                "Day;Who;What;Paid in\n20.03.2026;Ann;Gift;5,00\n21.03.2026;Bob;Gift;7,00\n22.03.2026;Cy;Gift;lots\n");
        String choices =
                "{'choices': {'columns': [{'position': 1, 'role': 'memberName'}, {'position': 2, 'role': 'comments'}, {'position': 3, 'role': ':in'}]}";
        JsonNode undecided = preview(id, json(choices + "}")).get("forecast");
        assertThat(undecided.get("needsRowChoice").asBoolean()).isTrue();
        assertThat(undecided.get("reason").asText()).startsWith("1 of its 2 rows was loaded by message");
        assertThat(save(id, json(choices + "}")).status()).isEqualTo(400);

        JsonNode decided = preview(id, json(choices + ", 'rows': 'new'}")).get("forecast");

        assertThat(decided.at("/file/repeated").asInt()).isEqualTo(1);
        assertThat(decided.at("/rejected/0").asText()).startsWith("line 4");
        assertThat(save(id, json(choices + ", 'rows': 'new'}")).json().at("/message/file"))
                .isEqualTo(decided.get("file"));
        assertThat(operator.get("messages/" + id + "/grid?from=2&limit=1").toString())
                .isEqualTo(
                        json(
                                "{'header':1,'names':['Day','Who','What','Paid in'],'lines':[{'line':2,'cells':['20.03.2026','Ann','Gift','5,00'],'fault':null}],'next':3}"));
    }

    @Test
    void anotherBanksFilesAreNotReadOtherwiseWithoutAWord() throws Exception {
        String header = "Date,Payee,Amount\n";
        send("statements", "north-1.csv", header + "01/25/2026,Aldo,-4.00\n02/03/2026,Brix,-2.00\n");
        String id = send("statements", "south-1.csv", header + "05/06/2026,Cato,-1.00\n");

        JsonNode refused = save(id, json("{'choices': {'dateOrder': 'day-first', 'currency': 'GBP'}}"))
                .json();

        assertThat(refused.at("/clashes/0/message/name").asText()).isEqualTo("north-1.csv");
        assertThat(waybill.home.resolve("config/formats/statements/south.yaml")).doesNotExist();
        assertThat(save(id, json("{'choices': {'dateOrder': 'day-first', 'currency': 'GBP', 'files': 'south-*'}}"))
                        .json()
                        .get("format")
                        .asText())
                .isEqualTo("statements/south");
        send("statements", "north-2.csv", header + "02/25/2026,Dill,-3.00\n");
        send("statements", "south-2.csv", header + "07/08/2026,Eyck,-3.00\n");
        assertThat(
                        waybill.sql(
                                "select counterparty || ' ' || booking_date || ' ' || coalesce(currency, '-') from statement_entry where counterparty in ('Dill', 'Eyck')"))
                .containsExactlyInAnyOrder("Dill 2026-02-25 -", "Eyck 2026-08-07 GBP");
    }

    @Test
    void aUsersOwnRouteGetsAFormatUnlessItWouldParkEarlierFiles() throws Exception {
        String loaded = send("staff", "team-1.csv", "name,hired\nAnn,2026-01-05\n");
        String id = send("staff", "team-b.csv", "Since,Who\n2026-02-05,Bob\n");
        assertThat(operator.get("messages/" + id + "/layout").get("folder").asText())
                .isEqualTo("staff");
        assertThat(operator.get("messages/" + loaded + "/layout").get("folder").isNull())
                .isTrue();
        String columns = "'columns': [{'position': 1, 'role': 'name'}]";

        JsonNode refused = save(id, json("{'readOthersAnew': true, 'choices': {'files': 'team*', " + columns + "}}"))
                .json();
        JsonNode saved = save(id, json("{'choices': {" + columns + "}}")).json();

        assertThat(refused.at("/clashes/0/parks").asBoolean()).isTrue();
        assertThat(saved.get("format").asText()).isEqualTo("staff/team");
        assertThat(saved.at("/message/sends/queue:staff").asInt()).isEqualTo(1);
    }

    @Test
    void anOperatorCanAddAFormatAndChangeNothingElse() throws Exception {
        String text = "When,Sum,\"x\"\"}: {{env:HOME}}\"\n2026-05-01,-1.00,a\n";
        String id = send("ledger", "kept.csv", text);
        String order = send("orders", "order.xml", "<Order");
        Path config = waybill.home.resolve("config");
        List<String> before = ConfigFiles.names(config);
        for (String refused : List.of(
                "{'name': '../../routes/orders'}",
                "{'name': '../ledger'}",
                "{'name': '.hidden'}",
                "{'text': 'columns: {}'}",
                "{'choices': {'files': '*.csv'}}",
                "{'choices': {'files': 'other-*'}}",
                "{'choices': {'dateOrder': 'day-first\\nfiles: x'}}",
                "{'choices': {'skipRows': ['20']}}",
                "{'choices': {'columns': [null]}}",
                "{'choices': {'columns': [{'position': 0, 'role': 'lookup'}]}}")) {
            assertThat(save(id, json(refused)).status()).as(refused).isEqualTo(400);
        }
        assertThat(save(order, "{}").status()).isEqualTo(409);
        assertThat(operator.send("PUT", "config/file", json("{'path': 'formats/ledger/x.yaml', 'text': ''}"))
                        .status())
                .isEqualTo(403);
        Path unapplied = waybill.write("config/routes/half-made.yaml", "- route:");
        assertThat(save(id, "{}").status()).isEqualTo(409);
        Files.delete(unapplied);
        assertThat(ConfigFiles.names(config)).isEqualTo(before);

        JsonNode saved = save(id, json("{'choices': {'columns': [{'position': 2, 'role': 'comments'}]}}"))
                .json();

        assertThat(saved.at("/message/file/written").asInt()).isEqualTo(1);
        assertThat(ConfigFiles.names(config))
                .filteredOn(name -> !before.contains(name))
                .containsExactly("formats/ledger/kept.yaml");
        String second = send("ledger", "kept-2.csv", "Then,Paid out\n2026-05-01,1.00\n");
        assertThat(save(second, json("{'name': 'kept'}")).status()).isEqualTo(409);
        assertThat(preview(second, "{}").get("name").asText()).isEqualTo("kept-2");
    }

    private static String send(String route, String name, String text) throws Exception {
        operator.post("routes/" + route + "/files?name=" + name, text);
        bus.drain();
        return waybill.idOf(name);
    }

    private static JsonNode preview(String id, String request) throws Exception {
        return operator.post("messages/" + id + "/layout/preview", request);
    }

    private static Api.Answer save(String id, String request) throws Exception {
        return operator.send("POST", "messages/" + id + "/layout", request);
    }

    private static String json(String withApostrophes) {
        return withApostrophes.replace('\'', '"');
    }
}
