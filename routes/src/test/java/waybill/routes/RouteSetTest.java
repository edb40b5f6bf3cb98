package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.delivery.DryRun;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;
import waybill.formats.ConfigException;

class RouteSetTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "- to: tabel:x|6|tabel",
                "- too: queue:x|6|too",
                "- to: queue:a#|6|is not a queue name",
                "- to: table:none|6|does not exist",
                "- filter: {xpath: '/a[', steps: [to: 'queue:x']}|6|does not compile",
                "- filter: {xpath: '/p:a', steps: [to: 'queue:x']}|6|prefix",
                "- to: [|7|expected"
            })
    void aFaultNamesItsFileAndLine(String step, int line, String cause) {
        assertThatThrownBy(() -> TestRoutes.withSteps(home, step))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("config/routes/test.yaml:" + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void aMessageThatGoesNowhereIsFilteredWithItsRuleOnRecord() throws IOException {
        try (RouteSet routes =
                TestRoutes.withSteps(home, "- filter: {simple: \"${body} contains 'yes'\", steps: [to: 'queue:x']}")) {
            DryRun.Result result = TestRoutes.run(routes, "test", "no");

            assertThat(result.state()).isEqualTo(MessageState.FILTERED);
            assertThat(result.trace().rules()).containsExactly(new Trace.Rule("${body} contains 'yes'", 0, 1));
        }
    }

    @Test
    void aSplitByXPathMakesAMessageOfEachResult() throws IOException {
        try (RouteSet routes = TestRoutes.withSteps(home, "- split: {xpath: '/a/b, /a/@c', steps: [to: 'queue:x']}")) {
            DryRun.Result result = TestRoutes.run(routes, "test", "<a c='1,2'><b>x</b></a>");

            assertThat(result.parts())
                    .flatExtracting(TestRoutes::sends)
                    .containsExactly("queue:x <b>x</b>", "queue:x 1,2");
        }
    }

    @Test
    void xpathResultsReachCamelsOwnSteps() throws IOException {
        try (RouteSet routes = TestRoutes.withSteps(home, """
                - setHeader: {name: total, xpath: 'sum(//n ! xs:decimal(.))'}
                - setHeader: {name: first, xpath: {expression: //n, resultType: String}}
                - setBody: {simple: '${header.total} ${header.first} ${header.WaybillName}'}
                - filter: {xpath: '$total > 0.25', steps: [to: 'queue:x']}
                """)) {
            DryRun.Result result = TestRoutes.run(routes, "test", "<a><n>0.1</n><n>0.2</n></a>");

            assertThat(TestRoutes.sends(result)).containsExactly("queue:x 0.3 0.1 input");
            assertThat(result.trace().notes()).singleElement().asString().contains("only the first");
        }
    }
}
