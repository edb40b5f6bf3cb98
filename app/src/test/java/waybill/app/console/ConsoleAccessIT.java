package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

/** What the pages show to whom, and that what senders write stays text. */
class ConsoleAccessIT extends ConsoleSuite {
    private static final String MARKUP = "<img src=x onerror=alert(1)><b>bold";

    @Test
    void aLinkLeadsThroughTheLoginToItsPage() {
        tab.button("Log out").click();
        assertThat(tab.button("Log in")).isVisible();
        assertThat(tab.page.navigate("/routes/orders").status()).isEqualTo(401);
        tab.logIn("admin", "not the password");
        assertThat(tab.page.getByRole(AriaRole.ALERT)).containsText("wrong");
        tab.logIn("admin", Waybill.PASSWORD);
        assertThat(tab.title()).hasText("orders");
    }

    @Test
    void aViewerSeesEverythingAndNoActions() throws Exception {
        waybill.drop("orders/good.xml", Homes.order(1, "WXJ-1"));
        waybill.drop("orders/bad.xml", badOrder(2));
        assertThat(tab.view()).containsText("of 2 on record");
        String group = Api.admin(bus).get("parked").get(0).get("key").asText();
        String parked = "/messages/" + waybill.idOf("bad.xml");
        switchTo("viewer");

        String delivered = "/messages/" + waybill.idOf("good.xml");
        for (String path : List.of(
                "/",
                "/routes",
                "/routes/orders",
                parked,
                delivered,
                "/parked",
                "/parked/" + group,
                "/queues/ImportantPOQ",
                "/logs")) {
            tab.page.navigate(path);
            assertThat(tab.title()).isVisible();
            assertThat(tab.view()
                            .locator("button, input, a[download], a[href$=edit]")
                            .count())
                    .as(path)
                    .isZero();
        }
        tab.page.navigate(parked + "/edit");
        assertThat(tab.view()).containsText("This page needs the role operator.");
    }

    @Test
    void anOperatorCanMoveButNotPurge() throws Exception {
        Api.admin(bus).post("queues/ImportantPOQ/messages", "one");
        switchTo("operator");
        tab.page.navigate("/queues/ImportantPOQ");
        assertThat(tab.view().getByRole(AriaRole.BUTTON)).hasText(new String[] {"Move all", "Publish"});
    }

    @Test
    void markupInNamesBodiesAndReasonsStaysText() throws Exception {
        waybill.drop("orders/" + MARKUP + ".xml", badOrder(1).replace("two", "&lt;b&gt;bold"));
        Api.admin(bus).post("queues/ImportantPOQ/messages", MARKUP);
        tab.search(MARKUP);
        assertShownAsText(MARKUP);
        tab.link(MARKUP + ".xml").click();
        assertThat(tab.title()).hasText(MARKUP + ".xml");
        assertShownAsText("\"<b>bold\"");
        tab.open("Parked");
        assertShownAsText("\"<b>bold\"");

        tab.button("Discard all").click();
        tab.field("Reason").fill(MARKUP);
        tab.button("Discard").click();
        assertThat(tab.view()).containsText("Nothing is parked");
        tab.open("Changes");
        assertShownAsText(MARKUP);
        tab.page.navigate("/queues/ImportantPOQ");
        assertShownAsText(MARKUP);
    }

    private void assertShownAsText(String text) {
        assertThat(tab.view()).containsText(text);
        assertThat(tab.view().locator("img, b")).hasCount(0);
    }

    private void switchTo(String role) {
        String added = waybill.run("user", "add", "kim", "--role", role).out();
        String password = added.lines().findFirst().orElseThrow().replaceFirst(".*: ", "");
        tab.button("Log out").click();
        tab.logIn("kim", password);
        assertThat(tab.page.locator(".account")).containsText(role);
    }
}
