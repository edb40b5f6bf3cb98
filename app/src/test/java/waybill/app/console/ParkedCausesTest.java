package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

/** The titles by which parked messages are grouped. */
class ParkedCausesTest {
    private static final String ROUTE = """
            - route:
                id: rules
                from:
                  uri: inbox:rules
                  steps:
                    - validate: {description: it is from nobody we know, simple: "${body} !contains 'stranger'"}
                    - validate: {simple: "${body} !contains 'odd'"}
                    - filter: {simple: "${body} contains 'late'", steps: [to: "park:it came too late. Ask for a new one"]}
                    - filter: {simple: "${body} contains 'dear'", steps: [toD: "park:${body} is too dear"]}
                    - filter:
                        simple: "${body} contains 'closed'"
                        steps:
                          - throwException: {exceptionType: java.lang.IllegalStateException, message: The account is closed}
                    - convertBodyTo: {type: java.time.LocalDate}
                    - to: queue:numbers
            """;

    @Test
    void eachCauseHasAPlainTitleAndRejectedRowsStandUnderTheirFile(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        waybill.run("init");
        waybill.write("config/routes/rules.yaml", ROUTE);
        for (String body :
                List.of("stranger 1", "stranger 2", "odd", "late", "dear 1", "dear 2", "closed", "no number")) {
            waybill.drop("rules/" + body + ".txt", body);
        }
        waybill.drop("orders/invoice.xml", "<Invoice/>");
        waybill.drop("orders/receipt.xml", "<Receipt/>");
        waybill.drop("orders/empty.xml", "");
        waybill.drop("orders/photo.jpg", "x");
        waybill.drop("orders/lines.xml", "<Order xmlns='urn:oasis:names:specification:ubl:schema:xsd:Order-2'/>");
        waybill.drop("ledger/march.csv", Homes.ledger(3) + "too,few,cells\n1,2,3,4,5,6,7,8\n");
        // Large enough that its rejected row is staged in a chunk.
        waybill.drop(
                "ledger/may.csv",
                Homes.ledgerRow(0, "$7.77") + "1,1,1,1,1,1,1,1\n"
                        + Homes.ledger(20_000).replace("$1.25", "$3.75"));
        waybill.drop("ledger/april.csv", Homes.ledgerRow(9, "$2.50") + "8,7,6,5,4,3,2,1\n");
        try (Bus bus = waybill.start()) {
            bus.drain();
            Api api = Api.admin(bus);
            List<String> expected = List.of(
                    "2 route-rule It is from nobody we know.",
                    "3 route-rule A rule of the route refused it.",
                    "1 route-rule It came too late.",
                    "1 route-rule The account is closed.",
                    "1 step-failed A step of the route failed.",
                    "2 route-rule It is not an order of a known kind.",
                    "1 route-rule The order has no lines.",
                    "1 empty It is empty.",
                    "1 wrong-file It is not the kind of file that this route reads.",
                    "2 rejected-rows Rows of march.csv were rejected.",
                    "1 rejected-rows Rows of may.csv were rejected.",
                    "1 rejected-rows Rows of april.csv were rejected.");
            assertThat(titles(api)).containsExactlyInAnyOrderElementsOf(expected);
            assertThat(
                            waybill.sql(
                                    "select name from waybill_message join waybill_trace on id = message_id where state = 'parked' and trace not like '%\"cause\":%'"))
                    .isEmpty();

            api.post("parked/retry", "{\"group\": \"" + keyOf(api, "Rows of march.csv") + "\"}");
            assertThat(titles(api)).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void messagesOfFormat2AreGroupedAndKeepTheirKeys(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        waybill.drop("orders/a.xml", Homes.order(1, "A").replace(">2<", ">two<"));
        waybill.drop("orders/b.xml", Homes.order(2, "A").replace(">2<", ">deux<"));
        waybill.drop("orders/invoice.xml", "<Invoice/>");
        waybill.drop("ledger/march.csv", Homes.ledger(3) + "too,few,cells\n1,2,3,4,5,6,7,8\n");
        try (Bus bus = waybill.start()) {
            bus.drain();
            waybill.sql("update waybill_trace set trace = replace(trace, '\"cause\":', '\"unknown\":')");
            Api api = Api.admin(bus);
            assertThat(titles(api))
                    .containsExactlyInAnyOrder(
                            "2 untitled A value for quantity is not a number.",
                            "1 untitled Parked by an earlier version, for a reason like this one.",
                            "2 rejected-rows Rows of march.csv were rejected.");

            // As release 0e039e7 gave it.
            String retry = "{\"group\": \"da0e2b9d515d\"}";
            assertThat(api.post("parked/retry", retry).at("/states/parked").asInt())
                    .isEqualTo(2);
            assertThat(titles(api)).contains("2 bad-value A value for quantity is not a number.");
            assertThat(api.post("parked/retry", retry).at("/states/parked").asInt())
                    .isEqualTo(2);
        }
    }

    private static List<String> titles(Api api) throws Exception {
        return api.get("parked")
                .valueStream()
                .map(group -> group.get("count") + " " + group.get("kind").asText() + " "
                        + group.get("cause").asText())
                .toList();
    }

    private static String keyOf(Api api, String title) throws Exception {
        return api.get("parked")
                .valueStream()
                .filter(group -> group.get("cause").asText().startsWith(title))
                .findFirst()
                .orElseThrow()
                .get("key")
                .asText();
    }
}
