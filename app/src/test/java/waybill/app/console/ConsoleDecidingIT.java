package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;

/** The pages on which people decide: a change of the routes, and an approval. */
class ConsoleDecidingIT extends ConsoleSuite {
    private static final String ASKING = """
            - from:
                uri: inbox:asks
                steps:
                  - to: {uri: "wait:go", parameters: {ask: "May ${body} go?", then: "direct:on", onReject: "direct:on"}}
            - from:
                uri: direct:on
                steps:
                  - to: queue:decided
            """;

    @Test
    void anEditIsCheckedAppliedAndTakenBack() throws Exception {
        waybill.drop("orders/a.xml", Homes.order(1, "WXJ-1"));
        assertThat(tab.view()).containsText("of 1 on record");
        String route = Files.readString(waybill.home.resolve("config/routes/orders.yaml"));
        tab.open("Configuration");
        tab.link("routes/orders.yaml").click();

        check(route.replace("table:orders", "tabel:orders"));
        assertThat(tab.view()).containsText("This cannot be applied");
        check(route.replace("'WXJ-1'", "'WXJ-2'"));
        assertThat(tab.view()).containsText("1 would move from ImportantPOQ to AllOtherPOsQ");
        tab.button("Apply").click();

        tab.button("Go back").click();
        tab.button("Go back to it").click();
        await().until(() -> Files.readString(waybill.home.resolve("config/routes/orders.yaml"))
                .equals(route));
    }

    @Test
    void aLinkShowsItsQuestionAndOnlyTheButtonDecides() throws Exception {
        tab.page.navigate("/configuration/edit?file=routes/asking.yaml");
        check(ASKING);
        tab.button("Apply").click();
        assertThat(tab.title()).hasText("Configuration");
        waybill.drop("asks/a.txt", "<b>this</b>");
        tab.open("Approvals");
        assertThat(tab.view()).containsText("May <b>this</b> go?");

        tab.page.navigate("/approvals?message=" + waybill.idOf("a.txt"));
        tab.button("Approve").click();
        tab.field("Comment").fill("within budget");
        tab.button("Approve it").click();
        tab.link("See what became of it").click();
        assertThat(tab.section("Timeline")).containsText("Approved by admin");
        assertThat(tab.section("Timeline")).containsText("within budget");
    }

    private void check(String text) {
        tab.view().locator("textarea").fill(text);
        tab.button("Check").click();
    }
}
