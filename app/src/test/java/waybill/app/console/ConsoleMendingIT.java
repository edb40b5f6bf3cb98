package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

/** Finding messages and mending them, through the real pages. */
class ConsoleMendingIT extends ConsoleSuite {
    @Test
    void aBadOrderIsDroppedFoundCorrectedAndDelivered() throws Exception {
        assertThat(tab.view()).containsText("All is well");
        tab.button("Drop a file").click();
        tab.dialog().getByRole(AriaRole.COMBOBOX).selectOption("orders");
        tab.chooseFile(tab.dialog(), "monday.xml", badOrder(7001));
        assertThat(tab.row("monday.xml")).containsText("Parked");
        tab.open("Overview");
        assertThat(tab.view()).containsText("1 message could not be delivered");

        tab.search("monday");
        tab.link("monday.xml").click();
        assertThat(tab.section("Body as received").locator("mark")).containsText("<Quantity>two");
        tab.link("Edit and retry").click();
        assertThat(tab.view().locator(".editor mark")).hasAttribute("data-line", "3");
        assertThat(editor()).isFocused();

        editor().fill("\n" + badOrder(7001));
        tab.button("Retry with this body").click();
        assertThat(tab.toast()).containsText("parked again");
        assertThat(tab.view().locator(".editor mark")).hasAttribute("data-line", "4");

        editor().fill(badOrder(7001).replace("two", "2"));
        tab.button("Retry with this body").click();
        assertThat(tab.state()).hasText("Delivered");
        assertThat(tab.section("Where it went")).containsText("queue ImportantPOQ");
        assertThat(tab.row("'WXJ-1'")).containsText("true");
        assertThat(tab.section("Timeline")).containsText("Corrected and retried by admin");
        assertThat(tab.section("Body as corrected")).containsText("Válve");
        assertThat(tab.page.waitForDownload(() -> tab.link("Download").click()).path())
                .content(UTF_8)
                .isEqualTo(badOrder(7001));
        assertThat(waybill.states()).containsExactly("monday.xml|delivered");

        tab.search("7001");
        tab.link("monday.xml").click();
        tab.button("Replay").click();
        tab.button("Replay it").click();
        assertThat(tab.section("Timeline")).containsText("a replay of message");
        tab.open("Audit");
        assertThat(tab.view()).containsText("The audit agrees");
        assertThat(tab.row("queue ImportantPOQ")).containsText("2 messages");
    }

    @Test
    void anOrderThatItsBusinessKeyHasParkedCanBeDeliveredAnyway() throws Exception {
        String order = Homes.order(1, "A").replace("<Items>", "<Buyer Id=\"north\"/><Items>");
        waybill.drop("orders/first.xml", order);
        await().until(() -> !waybill.states().isEmpty());
        waybill.drop("orders/second.xml", order.replace("9.95", "8.95"));
        tab.search("second");
        tab.link("second.xml").click();
        tab.button("Deliver anyway").click();
        tab.button("Deliver it").click();
        assertThat(tab.state()).hasText("Delivered");
    }

    @Test
    void parkedMessagesAreRetriedAndDiscardedByGroupOrSelection() throws Exception {
        for (int number = 1; number <= 3; number++) {
            waybill.drop("orders/bad-" + number + ".xml", badOrder(number));
        }
        waybill.drop("orders/torn.xml", "<PurchaseOrder><Items></PurchaseOrder>");
        tab.open("Parked");
        assertThat(tab.view()).containsText("4 messages with 2 causes");
        Locator largest = tab.view().getByRole(AriaRole.LISTITEM).first();
        largest.getByText("Retry all").click();
        assertThat(tab.toast()).containsText("Retried: 3 parked.");

        largest.getByRole(AriaRole.LINK).click();
        tab.row("bad-2.xml").getByRole(AriaRole.CHECKBOX).check();
        tab.button("Discard 1 selected").click();
        tab.field("Reason").fill("sent by mistake");
        tab.button("Discard").click();
        assertThat(tab.rows()).hasCount(2);
        assertThat(waybill.sql("select name from waybill_message where state = 'discarded'"))
                .containsExactly("bad-2.xml");

        tab.button("Discard all").click();
        tab.button("Discard").click();
        assertThat(tab.view()).containsText("None is left");
        assertThat(waybill.sql("select name from waybill_message where state = 'parked'"))
                .containsExactly("torn.xml");
        tab.open("Changes");
        assertThat(tab.row("sent by mistake")).containsText("admin");
    }

    @Test
    void aTableFileShowsItsCountsAndARejectedRowIsCorrectedByUpload() throws Exception {
        waybill.drop("ledger/march.csv", Homes.ledger(2) + Homes.ledgerRow(9, "plenty"));
        tab.open("Messages");
        tab.link("march.csv").click();
        assertThat(tab.view().locator(".tile strong")).hasText(new String[] {"3", "2", "0", "1"});
        assertThat(tab.row("table ledger")).containsText("2.50");

        tab.section("Rejected rows").locator("tbody a").click();
        tab.link("the file that it came from").click();
        assertThat(tab.view().locator("mark")).containsText("plenty");
        tab.page.goBack();
        tab.link("Edit and retry").click();
        tab.chooseFile(tab.view(), "row.csv", Homes.ledgerRow(9, "$4.00"));
        assertThat(tab.state()).hasText("Delivered");
        assertThat(waybill.sql("select count(*) from ledger")).containsExactly("3");
    }

    @Test
    void aPartsLineIsInItsBatchUntilItIsRetriedAlone() throws Exception {
        waybill.drop(
                "orders/batch.xml",
                "<PurchaseOrders>\n" + Homes.order(1, "GSK-7") + "\n" + badOrder(2) + "</PurchaseOrders>");
        tab.open("Messages");
        tab.link("batch.xml#2").click();
        assertThat(tab.link("the file that it came from")).isVisible();
        assertThat(tab.view().locator("mark")).hasCount(0);

        tab.button("Retry").click();
        assertThat(tab.view().locator("mark")).containsText("<Quantity>two");
        assertThat(tab.link("the file that it came from")).hasCount(0);
    }

    @Test
    void messagesAreFilteredAndPagedByTheirAddress() throws Exception {
        for (int number = 1; number <= 52; number++) {
            waybill.drop("orders/good-" + number + ".xml", Homes.order(number, "GSK-7"));
        }
        waybill.drop("orders/bad.xml", badOrder(99));
        assertThat(tab.view()).containsText("of 53 on record");
        tab.open("Messages");
        assertThat(tab.rows()).hasCount(50);
        tab.link("Next page").click();
        assertThat(tab.rows()).hasCount(3);

        Locator state = tab.named(AriaRole.COMBOBOX, "State");
        state.selectOption("parked");
        assertThat(tab.rows()).hasCount(1);
        tab.page.reload();
        assertThat(tab.rows()).containsText("bad.xml");
        state.selectOption("discarded");
        assertThat(tab.view()).containsText("No message matches");
        tab.page.goBack();
        assertThat(state).hasValue("parked");
    }

    @Test
    void aRefreshLeavesFocusTypingAndSelectionAlone() throws Exception {
        waybill.drop("orders/first.xml", Homes.order(1, "GSK-7"));
        tab.open("Messages");
        tab.field("Text").fill("half a wor");
        tab.link("first.xml").focus();
        tab.link("first.xml").selectText();

        waybill.drop("orders/second.xml", Homes.order(2, "GSK-7"));
        assertThat(tab.rows()).hasCount(2);
        assertThat(tab.link("first.xml")).isFocused();
        assertThat(tab.field("Text")).hasValue("half a wor");
        assertThat(tab.page.evaluate("getSelection().toString()")).isEqualTo("first.xml");
        tab.page.keyboard().press("/");
        assertThat(tab.field("Find a message")).isFocused();
    }

    @Test
    void anEditOutlivesItsSession() throws Exception {
        waybill.drop("orders/bad.xml", badOrder(1));
        tab.open("Messages");
        tab.link("bad.xml").click();
        tab.link("Edit and retry").click();
        editor().fill(Homes.order(1, "GSK-7"));

        tab.page.context().clearCookies();
        assertThat(tab.page.locator("#login")).containsText("Your session has ended");
        tab.logIn("admin", Waybill.PASSWORD);
        tab.button("Retry with this body").click();
        assertThat(tab.state()).hasText("Delivered");
    }

    @Test
    void leavingAnEditAsksFirst() throws Exception {
        waybill.drop("orders/bad.xml", badOrder(1));
        tab.open("Messages");
        tab.link("bad.xml").click();
        tab.link("Edit and retry").click();
        editor().fill("half done");

        tab.page.goBack();
        assertThat(tab.dialog()).containsText("Leave without saving?");
        tab.button("Cancel").click();
        assertThat(editor()).hasValue("half done");
        assertThat(tab.page).hasURL(Pattern.compile("/edit$"));

        List<String> asked = new ArrayList<>();
        tab.page.onceDialog(dialog -> {
            asked.add(dialog.type());
            dialog.dismiss();
        });
        tab.page.evaluate("location.reload()");
        tab.page.waitForCondition(() -> asked.contains("beforeunload"));

        tab.link("Cancel").click();
        tab.button("Leave").click();
        assertThat(tab.state()).hasText("Parked");
    }

    private Locator editor() {
        return tab.named(AriaRole.TEXTBOX, "Body");
    }
}
