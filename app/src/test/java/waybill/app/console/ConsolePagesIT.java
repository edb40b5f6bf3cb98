package waybill.app.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Api;

/** Opens every page, on the shipped samples.  */
class ConsolePagesIT extends ConsoleSuite {
    private static final Path SAMPLES = Path.of("../samples");

    private static final String PATHS_OF_VIEWS = """
            import(new URL('views.js', document.querySelector('script[type=module]').src))
              .then(({ VIEWS }) => VIEWS.map(({ path }) => path))
            """;

    @Test
    void everyPageIsAccessibleAndFitsItsWindow() throws Exception {
        dropSamples();
        Map<String, List<String>> examples = examples();
        List<String> findings = new ArrayList<>();
        for (Object pattern : (List<?>) tab.page.evaluate(PATHS_OF_VIEWS)) {
            for (String address : examples.getOrDefault(pattern, List.of(pattern.toString()))) {
                assertThat(address)
                        .as("a page with a parameter needs an example")
                        .doesNotContain(":");
                findings.addAll(findingsAt(address));
            }
        }
        assertThat(findings).isEmpty();
    }

    @Test
    void theCheckFindsAButtonWithoutAName() {
        tab.page.evaluate("document.body.append(Object.assign(document.createElement('button'), { id: 'nameless' }))");
        assertThat(tab.accessibilityFindings()).singleElement().asString().contains("button-name");
        tab.page.evaluate("document.getElementById('nameless').remove()");
    }

    private Map<String, List<String>> examples() throws Exception {
        waybill.drop(
                "ledger/giro.csv", "Day;Who;Amount\n01/03/2026;Ann;20,20\n02/03/2026;Bob;1,00\n03/03/2026;Cy;lots\n");
        bus.drain();
        String group = Api.admin(bus).get("parked").get(0).get("key").asText();
        return Map.of(
                "/routes/:id",
                List.of("/routes/orders"),
                "/messages/:id",
                Stream.of("order-1001.xml", "broken.xml", "february.csv")
                        .map(this::pageOf)
                        .toList(),
                "/messages/:id/edit",
                List.of(pageOf("broken.xml") + "/edit"),
                "/messages/:id/rows",
                List.of(pageOf("february.csv") + "/rows"),
                "/messages/:id/layout",
                List.of(pageOf("giro.csv") + "/layout"),
                "/parked/:key",
                List.of("/parked/" + group),
                "/stuck/messages",
                List.of("/stuck/messages?wait=manager"),
                "/queues/:name",
                List.of("/queues/ImportantPOQ"),
                "/configuration/edit",
                List.of("/configuration/edit?file=routes/orders.yaml"));
    }

    private List<String> findingsAt(String address) {
        tab.page.navigate(address);
        assertThat(tab.title()).isVisible();
        return Looks.findings(tab, address);
    }

    /** One at a time, so that each has the same fate in every run. */
    private void dropSamples() throws Exception {
        try (Stream<Path> files = Files.walk(SAMPLES)) {
            for (Path sample : files.filter(Files::isRegularFile).sorted().toList()) {
                Path dropped = waybill.drop(SAMPLES.relativize(sample).toString(), Files.readString(sample));
                await().atMost(Duration.ofMinutes(1)).until(() -> !Files.exists(dropped));
            }
        }
    }

    private String pageOf(String name) {
        try {
            return "/messages/" + waybill.idOf(name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
