package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MissingArtifactsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            to: amqp:orders                               | the component amqp is in camel-amqp, which is not in the home's lib/. Run "waybill add camel-amqp"
            to: {uri: file-watch, parameters: {path: a}}  | waybill add camel-file-watch
            bean: {beanType: com.example.Gone}            | there is no class com.example.Gone. Put its jar
            to: coap+tcp:localhost                        | waybill add camel-coap
            wireTap: {uri: "amqp:orders"}                 | waybill add camel-amqp
            to: ampq:orders                               | there is no component ampq. Did you mean
            to: kafak:orders                              | there is no component kafak. Did you mean kafka?
            to: fodler:out                                | there is no component fodler. Did you mean folder?
            setBody: {jq: .name}                          | the language jq is in camel-jq
            setHeaders: {headers: [{name: a, jq: .name}]} | waybill add camel-jq
            to: language:groovy:body                      | waybill add camel-groovy
            setBody: {language: {language: unpak, expression: x}} | there is no language unpak. Did you mean unpack?
            marshal: {json: {library: Gson}}              | the data format gson is in camel-gson
            unmarshal: {tarFile: {}}                      | waybill add camel-tarfile
            circuitBreaker: {steps: [{log: a}]}           | waybill add camel-resilience4j
            tokenizer: {langChain4jWordTokenizer: {}}     | waybill add camel-langchain4j-tokenizer
            to: dataformat:base64:marshal                 | waybill add camel-base64
            """)
    void theFaultNamesTheArtifactOrWhatWasMeant(String step, String words, @TempDir Path home) {
        assertThatThrownBy(() -> TestRoutes.withSteps(home, "- " + step).close())
                .hasMessageStartingWith("config/routes/test.yaml:6: ")
                .hasMessageContaining(words);
    }

    /** A route that never gets to such a step works, so this is no error. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "toD: 'amqp:${header.queue}'",
                "enrich: {constant: 'amqp:a'}",
                "pollEnrich: {simple: 'amqp:${body}'}"
            })
    void aDynamicAddressGetsAWarning(String step, @TempDir Path home) throws IOException {
        try (RouteSet routes =
                TestRoutes.withSteps(home, "- " + step + "\n- toD: 'log:${body}'\n- toD: '${header.target}'")) {
            assertThat(routes.warnings())
                    .singleElement()
                    .extracting(Finding::text)
                    .asString()
                    .contains("waybill add camel-amqp");
        }
    }
}
