package waybill.app.crashes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;
import waybill.delivery.Boundary;

/** Every member of an aggregate comes out once, across kills and reloads, and among nodes. */
@Tag("slow")
class DurableGroupsIT {
    private static final String ROUTE = """
            - from:
                uri: inbox:in
                steps:
                  - split:
                      tokenize: ","
                      steps:
                        - aggregate:
                            correlationExpression: {constant: all}
                            completionSize: %d
                            aggregationStrategy: "#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy"
                            steps:
                              - setBody: {simple: "${join(',')}"}
                              - to: folder:out
            """;

    @TempDir
    private Path folder;

    private static String numbers(int from, int to) {
        return IntStream.range(from, to).mapToObj(Integer::toString).collect(joining(","));
    }

    private static List<String> filesIn(Path... homes) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path home : homes) {
            for (File file :
                    requireNonNullElse(home.resolve("outbox/out").toFile().listFiles(File::isFile), new File[0])) {
                texts.add(Files.readString(file.toPath()));
            }
        }
        return texts;
    }

    @Test
    void aGroupOfFiftyThousandAcrossKills() throws Exception {
        try (Waybill waybill = new Waybill(folder)) {
            Files.writeString(
                    Files.createDirectories(waybill.home.resolve("config/routes"))
                            .resolve("a.yaml"),
                    ROUTE.formatted(50_000));
            waybill.drop("in/1", numbers(0, 49_999));
            Kill whileJoining = Kill.at(Boundary.CHUNK_LOADED, 2);
            MortalBus.startDoomed(waybill, whileJoining).assertDiesOf(whileJoining);
            assertThat(waybill.run("run", "--drain").exit()).isZero();
            assertThat(waybill.sql("select count(*) from waybill_message where state = 'waiting'"))
                    .containsExactly("49999");

            waybill.drop("in/2", "49999");
            // The second commit is that of the output.
            for (Kill kill : List.of(Kill.at(Boundary.WRITTEN, 2), Kill.at(Boundary.SENT, 1))) {
                MortalBus.startDoomed(waybill, kill).assertDiesOf(kill);
                assertThat(waybill.sql("select count(*) from waybill_message where state = 'waiting'"))
                        .containsExactly("50000");
            }
            assertThat(waybill.run("run", "--drain").exit()).isZero();

            assertThat(filesIn(waybill.home)).containsExactly(numbers(0, 50_000));
            assertThat(waybill.sql("select distinct state from waybill_message"))
                    .containsExactly("delivered");
            assertThat(waybill.run("audit").exit()).isZero();
        }
    }

    @Test
    void amongTwoNodesOfWhichOneLeaves() throws Exception {
        Postgres.create(folder.resolve("home"));
        try (OutsideBroker broker = new OutsideBroker(folder.resolve("broker")).start()) {
            InProcess one = new InProcess(folder.resolve("home"));
            InProcess other = new InProcess(folder.resolve("other"));
            one.settings.put("broker.url", broker.url());
            other.settings.putAll(one.settings);
            one.write("config/routes/a.yaml", ROUTE.formatted(70));
            other.write("config/routes/a.yaml", ROUTE.formatted(70));
            try (Bus staying = other.start()) {
                try (Bus leaving = one.start()) {
                    for (int i = 0; i < 20; i++) {
                        (i % 2 == 0 ? one : other).drop("in/" + i, numbers(i * 30, i * 30 + 30));
                    }
                    OutageSuite.eventually(
                            () -> assertThat(one.sql("select count(*) from waybill_message where state = 'waiting'"))
                                    .containsExactly("40"));
                    OutageSuite.eventually(
                            () -> assertThat(filesIn(one.home, other.home)).hasSize(8));
                    assertThat(leaving.tally().total()).isPositive();
                }
                String version = staying.routes().version();
                other.write("config/routes/a.yaml", ROUTE.formatted(70) + "# reloaded\n");
                OutageSuite.eventually(
                        () -> assertThat(staying.routes().version()).isNotEqualTo(version));
                other.drop("in/last", numbers(600, 630));
                OutageSuite.eventually(() ->
                        assertThat(one.states()).hasSize(21 + 630 + 9).allMatch(state -> state.endsWith("|delivered")));
            }

            assertThat(filesIn(one.home, other.home).stream().flatMap(text -> Stream.of(text.split(","))))
                    .containsExactlyInAnyOrder(numbers(0, 630).split(","));
        }
    }
}
