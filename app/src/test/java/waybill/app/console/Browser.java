package waybill.app.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The installed Chromium, which finds things on a page as a person would: by their roles and their words. */
final class Browser implements AutoCloseable {
    private static final double PATIENCE_MILLIS = 60_000;
    private static final List<String> OFFLINE = List.of(
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync");

    private static final String SERIOUS_FINDINGS = """
            async () => (await axe.run({ resultTypes: ['violations'] })).violations
              .filter(({ impact }) => impact === 'serious' || impact === 'critical')
              .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${location.pathname} ${id}: ${html} ${failureSummary}`))
            """;

    private final Playwright playwright;
    private final com.microsoft.playwright.Browser chromium;

    private Browser(Path program) {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        chromium = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(OFFLINE));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    static Browser launch() {
        Optional<Path> program = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "The console's tests need chromium on the PATH: apt-get install chromium");
        return new Browser(program.orElseThrow());
    }

    Tab newTab(String console) {
        BrowserContext context =
                chromium.newContext(new com.microsoft.playwright.Browser.NewContextOptions().setBaseURL(console));
        context.setDefaultTimeout(PATIENCE_MILLIS);
        return new Tab(context.newPage(), console);
    }

    @Override
    public void close() {
        playwright.close();
    }

    /** A tab with cookies of its own. Closing it fails the test if a script failed, the policy was broken or its last page is not accessible. */
    static final class Tab implements AutoCloseable {
        final Page page;
        private final List<String> faults = new ArrayList<>();

        private Tab(Page page, String console) {
            this.page = page;
            page.onPageError(faults::add);
            page.onConsoleMessage(message -> {
                // The browser logs each refusal by the API, and the tests ask for some.
                if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                    faults.add(message.text());
                }
            });
            page.onRequest(request -> {
                if (!request.url().startsWith(console + "/")) {
                    faults.add("A request to " + request.url());
                }
            });
        }

        void logIn(String user, String password) {
            field("User").fill(user);
            field("Password").fill(password);
            field("Password").press("Enter");
        }

        /** Goes to a page by the main menu. */
        void open(String entry) {
            named(AriaRole.NAVIGATION, "Main")
                    .getByText(Pattern.compile("^" + entry))
                    .click();
            PlaywrightAssertions.assertThat(title()).hasText(entry);
        }

        void search(String text) {
            field("Find a message").fill(text);
            field("Find a message").press("Enter");
        }

        void chooseFile(Locator within, String name, String text) {
            within.locator("input[type=file]")
                    .setInputFiles(new FilePayload(name, "application/octet-stream", text.getBytes(UTF_8)));
        }

        Locator title() {
            return page.locator("#view h1");
        }

        Locator state() {
            return page.locator(".heading .badge");
        }

        Locator view() {
            return page.locator("#view");
        }

        Locator toast() {
            return page.getByRole(AriaRole.STATUS);
        }

        Locator dialog() {
            return page.getByRole(AriaRole.DIALOG);
        }

        Locator button(String name) {
            return named(AriaRole.BUTTON, name);
        }

        Locator link(String name) {
            return named(AriaRole.LINK, name);
        }

        Locator section(String name) {
            return named(AriaRole.REGION, name);
        }

        Locator field(String label) {
            return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
        }

        Locator rows() {
            return view().locator("tbody tr");
        }

        Locator row(String text) {
            return rows().filter(new Locator.FilterOptions().setHasText(text));
        }

        Locator named(AriaRole role, String name) {
            return page.getByRole(
                    role, new Page.GetByRoleOptions().setName(name).setExact(true));
        }

        /** What axe-core finds serious or critical on the page as it is. */
        List<String> accessibilityFindings() {
            try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
                if (page.evaluate("typeof axe").equals("undefined")) {
                    page.evaluate(new String(axe.readAllBytes(), UTF_8));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            // A colour that is still fading in would be judged as it is at that instant.
            page.evaluate(
                    "document.getAnimations().filter((each) => each.effect.getTiming().iterations < Infinity).forEach((each) => each.finish())");
            return ((List<?>) page.evaluate(SERIOUS_FINDINGS))
                    .stream().map(String::valueOf).toList();
        }

        @Override
        public void close() {
            faults.addAll(accessibilityFindings());
            page.context().close();
            assertThat(faults).as("errors in the browser").isEmpty();
        }
    }
}
