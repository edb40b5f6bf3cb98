package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.DryRun;

class ValuesTest {

    @TempDir
    Path home;

    @Test
    void anElementOfTextInAHeaderIsItsText() throws IOException {
        DryRun.Result result = run("<o><id kind='a'>7</id><to><city>Oslo</city></to></o>", """
                - setHeader: {name: id, xpath: /o/id}
                - setHeaders: {headers: [{name: to, xpath: /o/to}, {name: city, xpath: //city}]}
                - setProperty: {name: id, xpath: /o/id}
                - setBody: {simple: '${exchangeProperty.id}'}
                - to: queue:out
                """);

        assertThat(TestRoutes.sends(result)).containsExactly("queue:out 7");
        assertThat(result.sends().get(0).headers())
                .containsAllEntriesOf(Map.of("id", "7", "city", "Oslo", "to", "<to><city>Oslo</city></to>"));
    }

    @Test
    void aBodyOfTextIsAStringToSimple() throws IOException {
        DryRun.Result result = run("seven", """
                - setHeader: {name: copy, simple: '${body}'}
                - filter:
                    simple: "${body} in 'six,seven' && ${body} contains 'eve'"
                    steps: [setBody: {simple: '${body.toUpperCase()}'}, to: 'queue:out']
                """);

        assertThat(TestRoutes.sends(result)).containsExactly("queue:out SEVEN");
        assertThat(result.sends().get(0).headers()).containsEntry("copy", "seven");
    }

    @Test
    void aStreamCanBeReadTwice() throws IOException {
        assertThat(TestRoutes.sends(run("text", """
                - convertBodyTo: {type: java.io.InputStream}
                - setHeader: {name: read, simple: '${bodyAs(String)}'}
                - to: queue:out
                """))).containsExactly("queue:out text");
    }

    @Test
    void aMapIsWrittenAsJsonAndAnotherObjectIsRefused() throws IOException {
        assertThat(TestRoutes.sends(run("a", """
                - removeHeaders: {pattern: '*'}
                - setHeader: {name: n, simple: {expression: '1', resultType: java.lang.Integer}}
                - setBody: {simple: '${headers}'}
                - to: folder:out?fileName=a
                """))).containsExactly("folder:out {\"n\":1}");
        assertThat(run("a", """
                - setBody: {simple: '${exchange.clock}'}
                - to: folder:out
                """).reason()).contains("Clock", "Marshal it");
    }

    private DryRun.Result run(String body, String steps) throws IOException {
        try (RouteSet routes = TestRoutes.withSteps(home, steps)) {
            return TestRoutes.run(routes, "test", body);
        }
    }
}
