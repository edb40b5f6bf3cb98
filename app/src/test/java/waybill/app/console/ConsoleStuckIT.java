package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Hold;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

/** An outage, a silent route and a large file, as the pages show them from a real bus. */
class ConsoleStuckIT extends ConsoleSuite {
    @Test
    void anOutageIsShownAndTheHeadOfALineIsParked() throws Exception {
        try (Shop shop = new Shop(waybill)) {
            waybill.write(
                    "config/routes/bank.yaml",
                    "- route: {id: bank, from: {uri: 'inbox:bank?expectEvery=90m', steps: [to: 'folder:bank']}}");
            restart();
            Shop.drop(waybill, "bank/early.xml");
            waybill.sql("update waybill_message set received_at = received_at - "
                    + Duration.ofHours(2).toMillis());
            assertThat(tab.view())
                    .containsText(
                            "The route bank is silent. It expects a message every 90 min. The last came 2 h ago.");
            assertThat(tab.row("inbox/bank")).containsText("Silent");

            Shop.drop(waybill, "depot/busy.xml", "ask/big.xml", "confirm/one.xml", "collect/acme1", "collect/acme2");
            assertThat(tab.view()).containsText("answered 429");
            shop.close();
            Shop.drop(waybill, "shop/poison.xml", "shop/sound.xml");
            assertThat(tab.view()).containsText("Partner shop: ");
            assertThat(tab.link("Messages are held up")).isVisible();
            look("outage");

            tab.link("See what is stuck").click();
            Locator line = tab.view()
                    .getByRole(AriaRole.LISTITEM)
                    .filter(new Locator.FilterOptions().setHasText("partner shop"));
            assertThat(line).containsText("First in line is poison.xml");
            assertThat(line).containsText("The next try is within seconds.");
            assertThat(tab.view())
                    .containsText(Pattern.compile("The next try is in 2\\d min, as the partner has asked"));
            assertThat(tab.row("manager")).containsText("A decision");
            assertThat(tab.row("acme")).containsText("With 3 messages, or on ");
            look("stuck");

            shop.open();
            assertThat(line).containsText("answered 500");
            line.getByText("Park it").click();
            tab.button("Park").click();
            assertThat(line).hasCount(0);
            assertThat(shop.taken).containsExactly("sound.xml");
            tab.row("acme").getByRole(AriaRole.LINK).click();
            assertThat(tab.rows().getByRole(AriaRole.LINK)).hasText(new String[] {"acme1", "acme2"});
            tab.open("Stuck");
            tab.button("Park it").click();
            tab.button("Park").click();
            assertThat(tab.link("Needs attention")).isVisible();
            tab.open("Parked");
            assertThat(tab.view()).containsText("Someone took it out of line.");
        }
    }

    @Test
    void aLargeFileIsShownWhileItIsReadAndWhileItIsLoaded() throws Exception {
        Homes.stageLedgers(waybill.home);
        restart();
        assertThat(tab.title()).hasText("Overview");
        try (Hold reading = new Hold(Boundary.STAGED);
                Hold loading = new Hold(Boundary.CHUNK_LOADED)) {
            waybill.drop("ledger/year.csv", Homes.ledger(100_000));
            reading.reached.join();
            assertThat(tab.section("Being read"))
                    .containsText(Pattern.compile("year.csv in ledger.* MB, [\\d,]{5,} rows so far"));
            look("reading");
            tab.open("Stuck");
            assertThat(tab.section("Being read")).isVisible();

            reading.close();
            assertThat(tab.section("Being loaded")).containsText(Pattern.compile("year.csv[1-9]\\d?% is in"));
            look("loading");
        }
        assertThat(tab.view()).containsText("Nothing is stuck");
        assertThat(waybill.states()).containsExactly("year.csv|delivered");
    }

    /** Partners are settings, which a bus reads at its start. */
    private void restart() throws IOException {
        waybill.settings.put(
                "console.port",
                String.valueOf(URI.create(bus.status().console()).getPort()));
        bus.close();
        bus = waybill.start();
        tab.page.reload();
        tab.logIn("admin", Waybill.PASSWORD);
    }

    private void look(String name) {
        assertThat(Looks.findings(tab, "/" + name)).isEmpty();
    }
}
