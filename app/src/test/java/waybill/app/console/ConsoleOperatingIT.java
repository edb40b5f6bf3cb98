package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;

/** Routes, queues, the audit and the logs, through the real pages. */
class ConsoleOperatingIT extends ConsoleSuite {
    @Test
    void aStoppedRouteHoldsItsFilesAndItsDiagramCountsThemOnceItIsStarted() {
        tab.link("orders").click();
        tab.button("Stop").click();
        tab.button("Stop route").click();
        assertThat(tab.state()).hasText("Stopped");
        tab.chooseFile(tab.section("Drop a file"), "held.xml", Homes.order(1, "WXJ-1"));
        assertThat(tab.toast()).containsText("until the route is started");
        tab.open("Overview");
        assertThat(tab.view()).containsText("The route orders is stopped");
        assertThat(tab.view()).containsText("1 file, 0 queued");

        tab.page.goBack();
        tab.button("Start").click();
        assertThat(tab.state()).hasText("Running");
        assertThat(tab.row("held.xml")).containsText("Delivered");
        assertThat(step("ImportantPOQ").locator(".counter")).hasText("1");
        assertThat(step("AllOtherPOsQ").locator(".counter")).hasText("0");
        step("Write to table").click();
        assertThat(tab.section("Steps").locator("mark")).containsText("table:orders");
    }

    @Test
    void aScheduledRouteIsRunNow() {
        tab.open("Routes");
        tab.row("ledger-export").getByText("Run now").click();
        assertThat(tab.section("Details")).containsText("ledger-export");
        tab.open("Changes");
        assertThat(tab.row("Triggered the route ledger-export")).containsText("admin");
    }

    @Test
    void aQueueIsPublishedToBrowsedMovedAndPurged() {
        tab.open("Queues");
        tab.link("ImportantPOQ").click();
        for (String body : new String[] {"the first", "the second", "the third"}) {
            tab.button("Publish").click();
            tab.field("Body").fill(body);
            tab.button("Publish message").click();
            assertThat(tab.row(body)).isVisible();
        }
        tab.row("the second").getByRole(AriaRole.CHECKBOX).check();
        tab.button("Move 1 selected").click();
        tab.dialog().getByRole(AriaRole.COMBOBOX).selectOption("AllOtherPOsQ");
        tab.button("Move").click();
        assertThat(tab.rows().locator("summary")).hasText(new String[] {"the first", "the third"});

        tab.button("Purge").click();
        tab.dialog().getByRole(AriaRole.TEXTBOX).fill("another");
        tab.button("Purge queue").click();
        assertThat(tab.dialog().locator("input:invalid")).isVisible();
        tab.dialog().getByRole(AriaRole.TEXTBOX).fill("ImportantPOQ");
        tab.button("Purge queue").click();
        assertThat(tab.toast()).containsText("Purged 2 messages.");
        assertThat(tab.view()).containsText("This queue is empty");

        tab.open("Queues");
        tab.link("AllOtherPOsQ").click();
        tab.rows().locator("summary").click();
        assertThat(tab.rows().getByRole(AriaRole.GROUP).last()).containsText("the second");
    }

    @Test
    void theAuditNamesAMessageWhoseRowsAreGone() throws Exception {
        waybill.drop("ledger/march.csv", Homes.ledger(2));
        tab.open("Messages");
        assertThat(tab.row("march.csv")).containsText("Delivered");
        tab.open("Audit");
        assertThat(tab.view()).containsText("The audit agrees");

        waybill.sql("delete from ledger");
        tab.button("Run the audit").click();
        assertThat(tab.view()).containsText("The audit found");
        assertThat(tab.section("Differences")).containsText("march.csv");
    }

    @Test
    void aLogLevelIsSetAndARefusalStaysInItsDialog() {
        tab.open("Logs");
        tab.button("Add a logger").click();
        tab.field("Package or class").fill("not a name");
        tab.button("Set level").click();
        assertThat(tab.dialog().getByRole(AriaRole.ALERT)).containsText("Give a logger");
        tab.field("Package or class").fill("example.quiet");
        tab.button("Set level").click();

        tab.row("example.quiet").getByText("off").click();
        assertThat(tab.row("example.quiet").locator("[aria-pressed=true]")).hasText("off");
    }

    @Test
    void aLostConnectionIsSaidAndMendsItself() {
        tab.page.context().setOffline(true);
        assertThat(tab.page.getByRole(AriaRole.ALERT)).containsText("The bus cannot be reached.");
        assertThat(tab.link("No connection")).isVisible();
        tab.page.context().setOffline(false);
        assertThat(tab.link("All is well")).isVisible();
        assertThat(tab.page.locator("#notice")).isEmpty();
    }

    @Test
    void everyPageHasItsTitleAndFitsANarrowScreen() throws Exception {
        waybill.drop("orders/" + "long".repeat(30) + ".xml", badOrder(1));
        assertThat(tab.view()).containsText("could not be delivered");
        tab.page.setViewportSize(360, 740);
        for (String entry :
                new String[] {"Routes", "Messages", "Parked", "Queues", "Audit", "Changes", "Logs", "Overview"}) {
            tab.open(entry);
            assertThat(tab.page).hasTitle(entry + " · Waybill");
            assertThat(tab.page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                    .as(entry)
                    .isEqualTo(true);
        }
        tab.page.navigate("/messages/999");
        assertThat(tab.view()).containsText("There is no message 999.");
    }

    private Locator step(String text) {
        return tab.view().locator(".step").filter(new Locator.FilterOptions().setHasText(text));
    }
}
