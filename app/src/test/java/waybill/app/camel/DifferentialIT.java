package waybill.app.camel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.model.ProcessorDefinition;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each {@link RouteCase} gives the same on Waybill as on plain Camel, or docs/camel.md says what it gives instead. */
@Tag("slow")
class DifferentialIT {
    /** The cells of the page's rows, by the case that the first one names. */
    private static final Map<String, List<String>> DIFFERENT = new HashMap<>();

    private static final Map<String, List<String>> REFUSED = new HashMap<>();

    private static OnWaybill waybill;
    private static Results camel;

    @BeforeAll
    static void runAll(@TempDir Path busHome, @TempDir Path camelHome) throws Exception {
        readTable("Differences", DIFFERENT);
        readTable("Refused", REFUSED);
        waybill = new OnWaybill(busHome, RouteCase.all());
        // Camel's other threads go on while the bus works, and its stop waits for them.
        try (PlainCamel plain = new PlainCamel(camelHome, waybill.accepted())) {
            waybill.run();
            camel = plain.results;
        }
    }

    static List<RouteCase> accepted() {
        return waybill.accepted();
    }

    @ParameterizedTest
    @MethodSource("accepted")
    void givesWhatCamelGivesOrWhatTheManualSays(RouteCase route) {
        List<String> row = DIFFERENT.get(route.name());
        if (row == null) {
            assertThat(waybill.results.of(route))
                    .as(route.name())
                    .isEqualTo(camel.of(route))
                    .isNotEqualTo(Results.NOTHING);
        } else {
            assertThat(List.of(camel.of(route), waybill.results.of(route)))
                    .as("Camel's and Waybill's results of %s, against its row in docs/camel.md", route)
                    .doesNotHaveDuplicates()
                    .isEqualTo(row.subList(2, 4));
        }
    }

    @Test
    void eachDifferenceInTheManualIsACase() {
        assertThat(accepted()).map(RouteCase::name).doesNotHaveDuplicates().containsAll(DIFFERENT.keySet());
    }

    @Test
    void checkRefusesByNameWhatTheManualLists() {
        assertThat(waybill.refusals.keySet())
                .map(RouteCase::name)
                .containsExactlyInAnyOrderElementsOf(REFUSED.keySet());
        waybill.refusals.forEach((route, error) -> {
            String instead = REFUSED.get(route.name()).get(2).replace("`", "");
            assertThat(error.replace(route.fileName(), ""))
                    .contains(instead.startsWith("waybill add") ? instead : refusedWord(route));
            assertThat(route.uses(refusedWord(route))).as(route.name()).isTrue();
        });
    }

    @Test
    void eachOfCamelsStepsIsRunOrRefused() throws Exception {
        List<String> steps = stepsOfCamel();
        assertThat(steps).contains("aggregate", "doCatch", "saga", "toD");

        waybill.refusals.keySet().forEach(route -> steps.remove(refusedWord(route)));
        steps.removeIf(step -> accepted().stream().anyMatch(route -> route.uses(step)));
        assertThat(steps).isEmpty();
    }

    private static String refusedWord(RouteCase route) {
        return REFUSED.get(route.name()).get(1).split("`", -1)[1].replace(":", "");
    }

    private static List<String> stepsOfCamel() throws IOException, ReflectiveOperationException {
        List<String> steps = new ArrayList<>();
        try (InputStream index = ProcessorDefinition.class.getResourceAsStream("jaxb.index")) {
            for (String name : new String(index.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList()) {
                Class<?> type = Class.forName(ProcessorDefinition.class.getPackageName() + "." + name);
                XmlRootElement element = type.getAnnotation(XmlRootElement.class);
                if (ProcessorDefinition.class.isAssignableFrom(type) && element != null) {
                    steps.add(element.name());
                }
            }
        }
        return steps;
    }

    private static void readTable(String heading, Map<String, List<String>> rows) throws IOException {
        Files.readString(Path.of("../docs/camel.md"))
                .split("## " + heading + "\n", 2)[1]
                .split("\n## ", 2)[0]
                .lines()
                .filter(line -> line.startsWith("|"))
                .skip(2)
                .map(line -> List.of(line.substring(2, line.length() - 2).split(" \\| ")))
                .forEach(cells -> rows.put(cells.get(0), cells));
    }
}
