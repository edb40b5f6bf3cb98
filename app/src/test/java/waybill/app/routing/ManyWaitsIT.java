package waybill.app.routing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class ManyWaitsIT {
    @Test
    void aHundredThousandWaitInASmallHeapAndOneIsFound(@TempDir Path folder) throws Exception {
        try (Waybill waybill = new Waybill(folder)) {
            waybill.environment.put("JAVA_OPTS", "-Xmx128m");
            waybill.run("init");
            Files.writeString(waybill.home.resolve("config/routes/waits.yaml"), """
                    - from:
                        uri: inbox:asks
                        steps:
                          - split:
                              language: {language: batch, expression: all}
                              steps:
                                - setHeader: {name: number, xpath: string(/m/@n)}
                                - to: {uri: "wait:answer", parameters: {key: "${header.number}", timeout: 7d, then: "direct:on"}}
                    - from:
                        uri: inbox:replies
                        steps:
                          - to: {uri: "signal:answer", parameters: {key: "${body}"}}
                    - from:
                        uri: direct:on
                        steps:
                          - to: folder:out?fileName=found.xml
                    """);
            // Together they are larger than the heap.
            String filling = "x".repeat(1_400);
            waybill.drop(
                    "asks/all.xml",
                    IntStream.range(0, 100_000)
                            .mapToObj(n -> "<m n='" + n + "'>" + filling + "</m>")
                            .collect(joining("", "<all>", "</all>")));
            assertThat(waybill.run("run", "--drain").exit()).isZero();
            waybill.drop("replies/one", "76543");
            assertThat(waybill.run("run", "--drain").exit()).isZero();

            assertThat(waybill.sql("select count(*) from waybill_wait")).containsExactly("99999");
            assertThat(waybill.home.resolve("outbox/out/found.xml")).content().contains("76543");
        }
    }
}
