package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.DryRun;
import waybill.delivery.record.MessageState;
import waybill.delivery.work.OutageException;

class ErrorHandlersTest {

    private static final String FAIL = "throwException: {exceptionType: java.io.IOException, message: boom}";
    private static final String DEAD = "errorHandler: {deadLetterChannel: {deadLetterUri: 'queue:dead'}}";
    private static final String HANDLED =
            "onException: {exception: [java.lang.Exception], handled: {constant: true}, steps: [to: 'queue:dead']}";
    private static final String TWICE_MORE =
            "errorHandler: {defaultErrorHandler: {redeliveryPolicy: {maximumRedeliveries: 2, redeliveryDelay: 0}}}";
    private static final String UNTIL_THIRD =
            "filter: {simple: '${header.CamelRedeliveryCounter} != 2', steps: [" + FAIL + "]}";

    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(strings = {"a.yaml", "z.yaml"})
    void aHandlerInAnotherFileAppliesWhateverTheOrder(String file) throws IOException {
        for (String handler : List.of(
                DEAD, "routeConfiguration: {" + DEAD + "}", "routeConfiguration: {onException: [" + HANDLED + "]}")) {
            TestRoutes.write(home, "routes/" + file, "- " + handler);

            DryRun.Result result = run(route("", "to: 'queue:before', " + FAIL + ", to: 'queue:after'"));

            assertThat(TestRoutes.sends(result)).as(handler).containsExactly("queue:before x", "queue:dead x");
            assertThat(result.trace().notes()).singleElement().asString().contains("throwException", "boom");
        }
    }

    @Test
    void aRouteConfigurationComesBeforeATopLevelHandlerAndARoutesOwnBeforeBoth() throws IOException {
        TestRoutes.write(home, "routes/a.yaml", "- " + DEAD);
        TestRoutes.write(home, "routes/z.yaml", "- routeConfiguration: {" + DEAD.replace("dead'", "shared'") + "}");

        assertThat(TestRoutes.sends(run(route("", FAIL)))).containsExactly("queue:shared x");
        assertThat(TestRoutes.sends(run(route(DEAD.replace("dead'", "own'") + ",", FAIL))))
                .containsExactly("queue:own x");
        assertThat(run(route("errorHandler: {noErrorHandler: {}},", FAIL)).state())
                .isEqualTo(MessageState.PARKED);
    }

    @Test
    void aReferredHandlerSendsTheOriginalMessage() throws IOException {
        String bean = """
                - beans:
                    - name: mine
                      type: org.apache.camel.builder.DeadLetterChannelBuilder
                      properties: {deadLetterUri: 'queue:dead', useOriginalMessage: true}
                """;

        assertThat(TestRoutes.sends(run(bean
                        + route("errorHandler: {refErrorHandler: {ref: mine}},", "setBody: {constant: y}, " + FAIL))))
                .containsExactly("queue:dead x");
    }

    @Test
    void interceptorsAndCompletionsOfAnotherFileAreInTheCommit() throws IOException {
        TestRoutes.write(home, "routes/z.yaml", """
                - routeConfiguration:
                    interceptFrom: [interceptFrom: {steps: [to: 'queue:first']}]
                    interceptSendToEndpoint: [interceptSendToEndpoint: {uri: 'queue:out', steps: [to: 'queue:copy']}]
                    onCompletion: [onCompletion: {parallelProcessing: true, steps: [to: 'queue:last']}]
                """);

        assertThat(TestRoutes.sends(run(route("", "to: 'queue:out'"))))
                .containsExactly("queue:first x", "queue:copy x", "queue:out x", "queue:last x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"log:dead", "direct:logs", "direct:fails"})
    void aDeadLetterThatGoesNowhereIsParked(String uri) throws IOException {
        DryRun.Result result = run("- " + DEAD.replace("queue:dead", uri) + "\n"
                + subRoute("logs", "log: dead") + subRoute("fails", "to: 'park:no'")
                + route("", "to: 'queue:before', " + FAIL));

        assertThat(result.state()).isEqualTo(MessageState.PARKED);
        assertThat(result.reason()).contains("boom");
    }

    @ParameterizedTest
    @ValueSource(strings = {DEAD, HANDLED})
    void noHandlerTakesAnOutage(String handler) {
        String outage = FAIL.replace("java.io.IOException", Down.class.getName());

        assertThatThrownBy(() -> run("- " + handler + "\n" + subRoute("sub", outage) + route("", "to: 'direct:sub'")))
                .isInstanceOf(OutageException.class);
    }

    public static final class Down extends RuntimeException {
        public Down(String message) {
            super(new OutageException(message));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "to: 'direct:sub'",
                "recipientList: {constant: 'direct:sub'}",
                "routingSlip: {constant: 'direct:sub'}"
            })
    void aSubRouteThatIsTriedAgainAddsItsRowsAndSendsOnce(String call) throws IOException {
        TestRoutes.write(home, "tables/t.yaml", "- {table: t, columns: {n: {type: amount, value: '5'}}}");

        DryRun.Result result =
                run(subRoute("sub", "setBody: {constant: <a/>}, to: 'table:t', to: 'queue:sub', " + UNTIL_THIRD)
                        + route(TWICE_MORE + ",", "to: 'queue:before', " + call));

        assertThat(TestRoutes.sends(result)).containsExactly("queue:before x", "queue:sub <a/>");
        assertThat(result.trace().sends()).isEqualTo(Map.of("queue:before", 1L, "queue:sub", 1L));
        assertThat(result.trace().tables()).singleElement().satisfies(table -> {
            assertThat(table.rows()).isEqualTo(1);
            assertThat(table.sums().get("n")).isEqualByComparingTo("5");
        });
    }

    @Test
    void aStepThatFailsHalfWayLeavesNoRows() throws IOException {
        TestRoutes.write(home, "tables/t.yaml", "- {table: t, rows: /a/n, columns: {n: {type: integer, value: .}}}");

        DryRun.Result result = run(route(DEAD + ",", "setBody: {constant: <a><n>1</n><n>two</n></a>}, to: 'table:t'"));

        assertThat(result.trace().tables()).isEmpty();
        assertThat(result.trace().sends()).containsOnlyKeys("queue:dead");
    }

    @Test
    void anAttemptThatCannotBeTakenBackIsParked() throws IOException {
        String parallel = "multicast: {parallelProcessing: true, steps: [to: 'queue:a', to: 'queue:b']}, ";

        DryRun.Result result =
                run(subRoute("sub", parallel + UNTIL_THIRD) + route(TWICE_MORE + ",", "to: 'direct:sub'"));

        assertThat(result.state()).isEqualTo(MessageState.PARKED);
        assertThat(result.reason()).contains("boom");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<b/>|to: 'validator:a.xsd'|org.apache.camel.ValidationException",
                "<b|to: 'validator:a.xsd'|org.apache.camel.support.processor.validation.SchemaValidationException",
                "<b/>|to: 'validator:a.xsd'|waybill.formats.BadInputException",
                "<b|to: 'xslt:a.xsl'|javax.xml.transform.TransformerException",
                "<b|setBody: {xpath: /b}|org.apache.camel.TypeConversionException",
                "<b|setBody: {xpath: /b}|org.xml.sax.SAXParseException",
                "<b>x</b>|setBody: {xpath: 'xs:integer(/b)'}|org.apache.camel.RuntimeExpressionException"
            })
    void xmlStepsThrowWhatCamelsWould(String body, String step, String exception) throws IOException {
        TestRoutes.write(
                home, "xsd/a.xsd", "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a'/></schema>");
        TestRoutes.write(
                home, "xslt/a.xsl", "<stylesheet xmlns='http://www.w3.org/1999/XSL/Transform' version='3.0'/>");

        DryRun.Result result = run(route(
                "",
                "setBody: {constant: '" + body + "'}, doTry: {steps: [" + step + "], doCatch: [{exception: ["
                        + exception + "], steps: [to: 'queue:bad']}]}"));

        assertThat(TestRoutes.sends(result)).containsExactly("queue:bad " + body);
    }

    @Test
    void aWireTapThatWaitsIsInTheCommitAndOneThatFailsIsNoted() throws IOException {
        DryRun.Result result = run(subRoute("slow", "delay: {constant: 20}, to: 'queue:tap'")
                + subRoute("fails", FAIL)
                + route("", "wireTap: {uri: 'direct:slow'}, wireTap: {uri: 'direct:fails'}, to: 'queue:out'"));

        assertThat(TestRoutes.sends(result)).containsExactly("queue:tap x", "queue:out x");
        assertThat(result.trace().notes()).singleElement().asString().contains("wire tap", "boom");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "- errorHandler: {deadLetterChannel: {deadLetterUri: 'file:x'}}",
                "- routeConfiguration: {onException: [onException: {exception: [java.lang.Exception], steps: [to: 'file:x']}]}",
                "- routeConfiguration: {intercept: [intercept: {steps: [to: 'file:x']}]}",
                "- routeConfiguration: {interceptSendToEndpoint: [interceptSendToEndpoint: {uri: 'queue:*', steps: [to: 'file:x']}]}",
                "[errorHandler: {refErrorHandler: {ref: a}}, beans: [{name: a, properties: {deadLetterUri: 'file:x'},"
                        + " type: org.apache.camel.builder.DeadLetterChannelBuilder}]]"
            })
    void theGuaranteeCountsWhatAHandlerSends(String handler) throws IOException {
        TestRoutes.write(home, "routes/z.yaml", handler);
        TestRoutes.write(home, "routes/y.yaml", "- from: {uri: 'queue:out', steps: [to: 'queue:next']}");

        try (RouteSet routes = TestRoutes.withSteps(home, "- to: queue:out")) {
            assertThat(routes.guaranteeOf("test")).startsWith("at least once: file:");
            assertThat(routes.entrance("y")).isPresent();
            assertThat(routes.queues()).containsExactlyInAnyOrder("out", "next");
        }
    }

    private static String route(String options, String steps) {
        return "- route: {id: test, " + options + " from: {uri: 'inbox:in', steps: [" + steps + "]}}\n";
    }

    private static String subRoute(String name, String steps) {
        return "- route: {id: " + name + ", errorHandler: {noErrorHandler: {}}, from: {uri: 'direct:" + name
                + "', steps: [" + steps + "]}}\n";
    }

    private DryRun.Result run(String yaml) throws IOException {
        TestRoutes.write(home, "routes/test.yaml", yaml);
        try (RouteSet routes = TestRoutes.load(home)) {
            return TestRoutes.run(routes, "test", "x");
        }
    }
}
