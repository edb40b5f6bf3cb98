package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

/** Gives each test a new bus, and a tab in which the admin has logged in and sees the overview. */
@Tag("slow")
abstract class ConsoleSuite {
    @AutoClose
    private static Browser browser;

    InProcess waybill;
    Bus bus;
    Browser.Tab tab;

    @BeforeAll
    static void launchBrowser() {
        browser = Browser.launch();
    }

    @BeforeEach
    void logIn(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        bus = waybill.start();
        tab = browser.newTab(bus.status().console());
        tab.page.navigate("/");
        tab.logIn("admin", Waybill.PASSWORD);
        assertThat(tab.title()).hasText("Overview");
    }

    @AfterEach
    void close() {
        try {
            tab.close();
        } finally {
            bus.close();
        }
    }

    /** An order that is parked for its quantity, which is on line 3. */
    static String badOrder(int number) {
        return Homes.order(number, "WXJ-1").replace("<Item ", "\n<Item ").replace("<Quantity>2", "\n<Quantity>two");
    }
}
