package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import org.junit.jupiter.api.Test;

/** Taking on a new layout, from the browser alone. */
class ConsoleLayoutIT extends ConsoleSuite {
    @Test
    void aPersonAnswersAssignsAColumnSeesTheResultAndLoads() throws Exception {
        waybill.drop(
                "ledger/giro-03.csv",
                "Day;Who;Text;Amount\n01/03/2026;Ann;Rent;20,20\n02/03/2026;Bob;Water;1.000,00\n03/03/2026;Cy;Gas;lots\n");
        bus.drain();
        tab.page.navigate("/messages/" + waybill.idOf("giro-03.csv"));
        tab.link("Set up this layout").click();
        assertThat(tab.view()).containsText("Not ready yet");
        assertThat(tab.section("The file").locator(".marked").first()).containsText("Gas");

        tab.field("Day first").check();
        tab.field("Money out").check();
        tab.field("Column 2, Who").selectOption("Comments");
        assertThat(tab.field("Column 3, Text")).hasValue("");
        tab.field("Column 3, Text").selectOption("Comments");
        assertThat(tab.field("Column 2, Who")).hasValue("");
        tab.field("Column 2, Who").selectOption("Member name");

        assertThat(tab.section("The rows as they are read").locator("tbody tr").first())
                .hasText("22026-03-01Ann20.20Rent");
        assertThat(tab.named(AriaRole.GROUP, "Figures")).containsText("Sum of payment amount1,020.20");
        assertThat(tab.view()).containsText("Ready to load 2 rows");
        tab.button("Save and load").click();
        assertThat(tab.toast()).containsText("Saved the format ledger/giro.");
        assertThat(tab.title()).hasText("giro-03.csv");

        waybill.drop("ledger/april.csv", "Day;Who;Text;Amount\n01/04/2026;Ann;Rent;20,20\n");
        bus.drain();
        tab.page.navigate("/messages/" + waybill.idOf("april.csv"));
        assertThat(tab.state()).hasText("Delivered");
    }

    @Test
    void aFormatThatWouldTakeAnotherBanksFilesIsKeptToItsOwn() throws Exception {
        waybill.drop("statements/north-1.csv", "Date,Payee,Amount\n01/25/2026,Aldo,-4.00\n");
        waybill.drop("statements/south-1.csv", "Date,Payee,Amount\n05/06/2026,Cato,-1.00\n");
        bus.drain();
        tab.page.navigate("/messages/" + waybill.idOf("south-1.csv") + "/layout");
        tab.field("Day first").check();
        tab.field("Currency").fill("gbp");
        tab.field("Currency").press("Tab");
        assertThat(tab.named(AriaRole.GROUP, "Figures")).containsText("Sum of amount GBP-1.00");

        tab.button("Save and load").click();

        assertThat(tab.view()).containsText("north-1.csv would give other rows.");
        tab.button("Only for files named like south-*.csv").click();
        assertThat(tab.view()).containsText("Files named like south-*.csv will be read this way.");
        tab.button("Save and load").click();
        assertThat(tab.state()).hasText("Delivered");
    }
}
