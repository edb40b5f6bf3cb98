package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuaranteesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "- toD: 'queue:${header.to}'|exactly once",
                "- toD: 'call:${header.to}'|at least once: call:${header.to} is sent again",
                "- toD: 'mail:buyer?to=${header.to}&subject=a'|at least once: mail:buyer is sent again",
                "- toD: 'wait:reply?then=${header.next}'|at least once: wait:reply may reach",
                "- toD: '${header.to}'|at least once",
                "- toD: 'direct:${header.to}'|at least once",
                "- wireTap: {uri: 'call:${header.to}'}|at least once",
                "- script: {simple: '${body}'}|at least once: script runs code"
            })
    void saysExactlyOnceOnlyWhereThatIsSo(String step, String guarantee, @TempDir Path home) throws IOException {
        try (RouteSet routes = TestRoutes.withSteps(home, step)) {
            assertThat(routes.guaranteeOf("test")).startsWith(guarantee);
        }
    }
}
