package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;

/** Looking back, through the real pages. */
class ConsoleHistoryIT extends ConsoleSuite {
    @Test
    void aClerkGoesFromTheMonthToTheMessagesOfADayAndExportsThem() throws Exception {
        waybill.drop("orders/good.xml", Homes.order(41, "WXJ-1"));
        waybill.drop("orders/bad.xml", badOrder(42));
        assertThat(tab.section("Throughput")).containsText("2 handled in the last 24 hours");

        tab.link("Month").click();
        assertThat(tab.section("Throughput")).containsText("2 handled in the last 30 days");
        assertThat(tab.section("Throughput")).containsText("1 parked");
        tab.page.getByText("By route").click();
        tab.section("Throughput").getByText("orders").click();
        assertThat(tab.named(AriaRole.COMBOBOX, "Route")).hasValue("orders");
        assertThat(tab.row("good.xml")).containsText("order 41");

        tab.field("Text").fill("good");
        tab.button("Search").click();
        assertThat(tab.rows()).hasCount(1);
        Download file = tab.page.waitForDownload(() -> tab.link("Export as CSV").click());
        Assertions.assertThat(Files.readString(file.path())).hasLineCount(2).contains("good.xml", "order: 41");

        tab.field("From").fill("2020-01-01");
        tab.field("To").fill("2020-01-31");
        tab.button("Search").click();
        assertThat(tab.view()).containsText("No message matches");
    }

    @Test
    void aLongRecordIsAuditedOnlyWhenAsked() throws Exception {
        waybill.sql("with recursive n(i) as (select 100000 union all select i + 1 from n where i < 101000)"
                + " insert into waybill_message (id, route, name, state, received_at, attempts, open_work, search_text)"
                + " select i, 'orders', 'old', 'delivered', 1, 1, 0, 'old' from n");
        assertThat(tab.view()).containsText("of 1,001 on record");
        tab.open("Audit");
        assertThat(tab.view()).containsText("There are 1,001 messages on record");
        tab.link("Audit today").click();
        assertThat(tab.view()).containsText("No message came in this period");
        tab.field("From").fill("");
        tab.button("Run the audit").click();
        assertThat(tab.view()).containsText("The audit found");
    }
}
