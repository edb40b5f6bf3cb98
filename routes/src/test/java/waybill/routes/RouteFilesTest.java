package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.ConfigException;

class RouteFilesTest {

    @TempDir
    Path home;

    @Test
    void eachRouteOfATemplateHasItsOwnParameters() throws IOException {
        TestRoutes.write(home, "routes/a.yaml", """
                - templatedRoute: {routeTemplateRef: pass, routeId: one, parameters: [{name: name, value: one}]}
                - templatedRoute:
                    routeTemplateRef: pass
                    parameters: [{name: name, value: two}, {name: word, value: b}]
                """);
        TestRoutes.write(home, "routes/z.yaml", """
                - routeTemplate:
                    id: pass
                    parameters: [{name: name}, {name: word, defaultValue: a}]
                    from:
                      uri: "inbox:{{name}}"
                      steps:
                        - choice:
                            when: [{simple: "${body} == '{{word}}'", steps: [to: "queue:{{name}}"]}]
                            otherwise: {steps: [to: "queue:{{name}}.other"]}
                """);

        try (RouteSet routes = TestRoutes.load(home)) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "one", "a"))).containsExactly("queue:one a");
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "a-2", "a"))).containsExactly("queue:two.other a");
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "a-2", "b"))).containsExactly("queue:two b");
            assertThat(routes.guaranteeOf("one")).isEqualTo("exactly once");
            assertThat(routes.fileOf("one")).isEqualTo("routes/z.yaml");
        }
    }

    @Test
    void aTemplateMayHaveBeansOfItsOwn() throws IOException {
        TestRoutes.write(home, "routes/a.yaml", """
                - routeTemplate:
                    id: count
                    beans: [{name: counter, type: "#class:java.util.concurrent.atomic.AtomicLong"}]
                    from: {uri: "inbox:in", steps: [to: "bean:{{counter}}?method=incrementAndGet()", to: "queue:out"]}
                - templatedRoute: {routeTemplateRef: count, routeId: one}
                """);

        try (RouteSet routes = TestRoutes.load(home)) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "one", "a"))).containsExactly("queue:out 1");
            assertThat(routes.guaranteeOf("one")).isEqualTo("exactly once");
        }
    }

    @Test
    void applicationPropertiesGivePlaceholdersBeansAndVariablesAndArePartOfTheVersion() throws IOException {
        String properties = """
                target=queue:out
                camel.variable.greeting=hello
                camel.beans.day=#class:java.util.Date
                camel.beans.day.time=42
                camel.component.direct.timeout=7
                """;
        TestRoutes.write(home, "application.properties", properties);

        try (RouteSet routes = TestRoutes.withSteps(home, """
                - setBody: {simple: '${variable.global:greeting} ${bean:day.getTime()} {{missing:none}}'}
                - to: '{{target}}'
                """)) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "test", "a")))
                    .containsExactly("queue:out hello 42 none");
            assertThat(routes.camel().getComponent("direct")).hasFieldOrPropertyWithValue("timeout", 7L);

            TestRoutes.write(home, "application.properties", properties + "more=1");
            assertThat(ConfigFiles.version(home.resolve("config"))).isNotEqualTo(routes.version());
        }
    }

    @Test
    void xmlRoutesRunAndUseTheBeansOfLaterFiles() throws IOException {
        TestRoutes.write(home, "routes/README.md", "These are our routes.");
        TestRoutes.write(home, "routes/a.yaml.bak", "- broken");
        TestRoutes.write(home, "routes/a.xml", """
                <routes xmlns="http://camel.apache.org/schema/spring">
                  <route>
                    <from uri="inbox:in"/>
                    <to uri="bean:counter?method=incrementAndGet()"/>
                    <to uri="queue:out"/>
                    <to uri="direct:end"/>
                  </route>
                </routes>
                """);
        TestRoutes.write(home, "routes/z.xml", """
                <camel>
                  <bean name="counter" type="java.util.concurrent.atomic.AtomicLong"/>
                  <route><from uri="direct:end"/><to uri="queue:end"/></route>
                </camel>
                """);

        try (RouteSet routes = TestRoutes.load(home)) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "a", "x")))
                    .containsExactly("queue:out 1", "queue:end 1");
            assertThat(routes.warnings()).isEmpty();
            assertThat(routes.diagramOf("a").steps().get(1).place()).isEqualTo("config/routes/a.xml:5");
        }
    }

    @Test
    void validatorsTransformersAndDataFormatsServeTheRoutes() throws IOException {
        TestRoutes.write(home, "routes/a.yaml", """
                - dataFormats: [csv: {id: mine, delimiter: ";"}]
                - validators: {predicateValidator: {type: "text:a", expression: {simple: "${body} contains ';'"}}}
                - transformers: {endpointTransformer: {fromType: "text:a", toType: "text:b", uri: "direct:read"}}
                - from: {uri: "direct:read", steps: [unmarshal: {custom: {ref: mine}}]}
                - route:
                    id: in
                    inputType: {urn: "text:a", validate: true}
                    from: {uri: "inbox:in", steps: [to: "direct:out"]}
                - route: {inputType: {urn: "text:b"}, from: {uri: "direct:out", steps: [to: "queue:out"]}}
                """);

        try (RouteSet routes = TestRoutes.load(home)) {
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "in", "a;b")))
                    .containsExactly("queue:out [[\"a\",\"b\"]]");
            assertThat(TestRoutes.run(routes, "in", "ab").reason()).contains("Validation failed");
        }
    }

    @Test
    void whatIsSwitchedOffIsNeitherCheckedNorRun() throws IOException {
        TestRoutes.write(home, "routes/a.yaml", """
                - route: {id: late, startupOrder: 2, autoStartup: false, from: {uri: 'inbox:late', steps: [to: 'queue:a']}}
                - route: {id: never, precondition: "'{{mode:a}}' == 'b'", from: {uri: 'inbox:in', steps: [to: 'no:such']}}
                - route:
                    id: early
                    startupOrder: 1
                    from: {uri: 'inbox:in', steps: [to: {uri: 'no:such', disabled: true}, to: 'queue:a']}
                """);

        try (RouteSet routes = TestRoutes.load(home)) {
            assertThat(routes.ids()).containsExactly("early", "late");
            assertThat(routes.ids()).filteredOn(routes::startsByItself).containsExactly("early");
            assertThat(TestRoutes.sends(TestRoutes.run(routes, "early", "x"))).containsExactly("queue:a x");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "routes/A.java|class A {}|YAML or XML",
                "routes/a.properties|a=b|config/application.properties",
                "routes/a.xml|<beans/>|<camel>",
                "routes/a.xml|<routes><route><form uri='a'/></route></routes>|form",
                "routes/a.yaml|- log: hello|put it under a route's steps",
                "routes/a.yaml|- route-configuration: {}|Did you mean routeConfiguration",
                "routes/a.yaml|- variables: []|camel.variable",
                "routes/a.yaml|route: {id: a}|is a list",
                "routes/a.yaml|kind: Integration|kind Integration",
                "routes/a.yaml|kind: Kamelet|NAME.kamelet.yaml",
                "routes/a.yaml|- templatedRoute: {routeTemplateRef: none}|none",
                "routes/a.yaml|- from: {uri: 'queue:a', steps: [saga: {}, to: 'queue:b']}|saga",
                "routes/a.yaml|- from: {uri: 'queue:a', steps: [to: 'controlbus:route?routeId=a&action=stop']}|controlbus",
                "routes/a.yaml|- from: {uri: 'queue:a', steps: [multicast: {timeout: 5, steps: [to: 'queue:b']}]}|timeout",
                "application.properties|camel.main.duration-max-seconds=hush|camel.main.duration-max-seconds is not applied",
                "application.properties|camel.component.direct.pasword=hush|no option pasword",
                "application.properties|camel.component.nosuch.password=hush|nothing is named nosuch"
            })
    void whatCannotWorkIsRefusedByName(String file, String text, String words) throws IOException {
        TestRoutes.write(home, file, text);

        assertThatThrownBy(() -> TestRoutes.withSteps(home, "- to: queue:out"))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("config/" + file)
                .hasMessageContaining(words)
                .hasMessageNotContaining("hush");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "a.yam|- route: {}|is not loaded",
                "a.yaml|- onException: {exception: [java.lang.Exception], steps: [log: a]}|routeConfiguration",
                "a.yaml|- route: {routeConfigurationId: b, from: {uri: 'queue:a', steps: [log: a]}}|has the id b",
                "a.yaml|- from: {uri: 'queue:a', steps: [filter: {xpath: '/o/q > /o/max', steps: [log: a]}]}|number()",
                "a.yaml|- from: {uri: 'queue:a', steps: [onCompletion: {onFailureOnly: true, steps: [to: 'queue:b']}, log: a]}|nothing reaches queue:b",
                "a.yaml|- from: {uri: 'queue:a', steps: [doTry: {steps: [split: {xpath: /a, steps: [log: a]}], doFinally: {steps: [log: a]}}]}|Move the doTry"
            })
    void whatWouldSurpriseIsWarnedOf(String file, String text, String words) throws IOException {
        TestRoutes.write(home, "routes/" + file, text);

        try (RouteSet routes =
                TestRoutes.withSteps(home, "- filter: {xpath: 'a > 1 or number(a) > number(b)', steps: [log: a]}")) {
            assertThat(routes.warnings()).singleElement().asString().contains("config/routes/" + file, words);
        }
    }
}
