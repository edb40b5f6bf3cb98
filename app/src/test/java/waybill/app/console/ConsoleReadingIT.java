package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.BankFile;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Interchanges;

class ConsoleReadingIT extends ConsoleSuite {
    @Test
    void aClerkReadsAnOrderAFileAndTheAccounts() throws Exception {
        tab.open("Accounts");
        assertThat(tab.view()).containsText("No statements yet");
        String order = Interchanges.x12(1, "A1").replace("9.95", "10.1").replace("\n", "");
        send("orders", "order.edi", order);
        send("orders", "more.edi", Interchanges.x12(2, "A1").replace("*2*EA*9.95", "*3*EA*10.1"));
        send("ledger", "week.csv", Homes.ledgerRow(1, "20.2") + Homes.ledgerRow(2, "lots") + Homes.ledgerRow(3, "5"));
        send("statements", "jan.sta", statement(1, 2020, 2020));
        send("statements", "mar.sta", statement(3, 100, 5100));

        tab.page.navigate("/messages/" + waybill.idOf("order.edi"));
        assertThat(tab.section("Order A1")).containsText("Total20.20");
        assertThat(tab.section("Acknowledgement")).containsText("Accepted");
        assertThat(tab.section("Changes and duplicates")).containsText("V-1: Quantity23");
        assertThat(tab.section("Body as received").locator("[data-line='3']")).hasText("ST*850*0001~");

        tab.page.navigate("/messages/" + waybill.idOf("week.csv"));
        assertThat(tab.section("The file").locator("tr.marked").first()).containsText("lots");
        assertThat(tab.section("The file").locator("tr.note")).containsText("Rejected");
        tab.link("Read its rows").click();
        assertThat(tab.title()).hasText("Rows of week.csv");
        assertThat(tab.rows()).hasCount(2);
        assertThat(tab.rows().first()).containsText("20.20");
        Path csv = tab.page
                .waitForDownload(() -> tab.link("Download as CSV").click())
                .path();
        Assertions.assertThat(Files.readAllLines(csv)).hasSize(3);

        tab.open("Accounts");
        assertThat(tab.section("A-1 · EUR")).containsText("51.00 EUR");
        assertThat(tab.section("A-1 · EUR")).containsText("from 20.20 to 50.00, a difference of 29.80 EUR");
        tab.page.getByText("2 periods").press("Enter");
        tab.rows().first().locator("a").click();
        assertThat(tab.title()).hasText("mar.sta");

        Files.delete(waybill.home.resolve("config/console/accounts.sql"));
        tab.open("Accounts");
        assertThat(tab.view()).containsText("waybill upgrade --apply");
    }

    private void send(String route, String name, String text) throws Exception {
        Api.admin(bus).post("routes/" + route + "/files?name=" + name, text);
        bus.drain();
    }

    private static String statement(int month, long cents, long balance) {
        return BankFile.MT940.write(
                "A-1", List.of(new BankFile.Entry(month, LocalDate.of(2026, month, 5), cents, "Rent", balance)));
    }
}
