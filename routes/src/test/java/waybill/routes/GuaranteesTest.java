package waybill.routes;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.connectors.EndpointSpec;
import waybill.connectors.internal.ConnectorCatalog;

class GuaranteesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "- toD: 'queue:${header.to}'|exactly once",
                "- toD: 'call:${header.to}'|at least once: call:${header.to} is made again",
                "- toD: 'mail:buyer?to=${header.to}&subject=a'|at least once: mail:buyer is sent again",
                "- toD: 'wait:reply?then=${header.next}'|at least once: wait:reply may reach",
                "- toD: '${header.to}'|at least once",
                "- toD: 'log:${header.to}'|exactly once",
                "- toD: 'seda:${header.to}'|at most once",
                "- toD: 'direct:${header.to}'|at least once",
                "- wireTap: {uri: 'call:${header.to}'}|at least once",
                "- script: {simple: '${body}'}|at least once: script runs code"
            })
    void saysExactlyOnceOnlyWhereThatIsSo(String step, String guarantee, @TempDir Path home) throws IOException {
        try (RouteSet routes = TestRoutes.withSteps(home, step)) {
            assertThat(routes.guaranteeOf("test")).startsWith(guarantee);
        }
    }

    @Test
    void theManualGivesEachEndpointTheGuaranteeThatItDeclares() throws IOException {
        Map<String, String> documented = new HashMap<>();
        Files.readAllLines(Path.of("../docs/guarantees.md")).stream()
                .dropWhile(line -> !line.startsWith("| endpoint | guarantee |"))
                .takeWhile(line -> !line.isEmpty())
                .skip(2)
                .map(line -> line.split(" ?\\| ?"))
                .forEach(cells -> Pattern.compile("`(\\w+):`")
                        .matcher(cells[1])
                        .results()
                        .forEach(scheme -> documented.put(
                                scheme.group(1),
                                cells[2].equals("exactly once") ? cells[2] : cells[2] + ": " + cells[3])));

        assertThat(documented)
                .isEqualTo(ConnectorCatalog.of(getClass().getClassLoader()).specs().stream()
                        .collect(toMap(
                                EndpointSpec::scheme,
                                spec -> spec.repeats() == null
                                        ? "exactly once"
                                        : "at least once: it " + spec.repeats())));
    }
}
