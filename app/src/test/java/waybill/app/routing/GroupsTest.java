package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

/** Camel's aggregate, resequence and idempotentConsumer. Each drain is a bus of its own, so all of these cross restarts. */
class GroupsTest {
    private static final String JOINED =
            "aggregationStrategy: \"#class:org.apache.camel.processor.aggregate.StringAggregationStrategy\"";

    private InProcess bus;

    @BeforeEach
    void open(@TempDir Path home) {
        bus = new InProcess(home);
    }

    private void route(String... steps) throws IOException {
        bus.write("config/routes/a.yaml", "- from: {uri: \"inbox:in\", steps: [" + String.join(", ", steps) + "]}");
    }

    /** Each as a file of that name, in this order. */
    private void drain(String... bodies) throws IOException {
        for (String body : bodies) {
            Files.setLastModifiedTime(bus.drop("in/" + body, body), FileTime.fromMillis(++bus.taken * 1000L));
        }
        bus.drain();
    }

    private List<String> out() throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(bus.home.resolve("outbox/out"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }

    @Test
    void membersWaitAcrossRestartsUntilTheirGroupIsDelivered() throws Exception {
        route(
                "aggregate: {correlationExpression: {simple: \"${bodyAs(String).substring(0,1)}\"}, completionSize: 3, "
                        + JOINED
                        + ", steps: [to: \"folder:out?fileName=${exchangeProperty.CamelAggregatedCorrelationKey}-${exchangeProperty.CamelAggregatedSize}\"]}");
        drain("a1", "b1", "a2");
        assertThat(bus.states()).containsExactly("a1|waiting", "b1|waiting", "a2|waiting");
        assertThat(bus.run("audit").exit()).isZero();

        drain("a3");

        assertThat(bus.home.resolve("outbox/out/a-3")).hasContent("a1a2a3");
        assertThat(bus.states())
                .containsExactly(
                        "a1|delivered", "b1|waiting", "a2|delivered", "a3|delivered", "a/aggregate1|delivered");
        assertThat(bus.run("show", "5").out()).contains("it is made of messages 1, 3 to 4");
        assertThat(bus.run("show", "3").out()).contains("it went into message 5");
        assertThat(bus.run("audit").exit()).isZero();
        assertThat(bus.run("check").out()).contains("exactly once", "0 warnings");
    }

    @Test
    void membersWaitWhileTheirOutputIsParkedAndItsRetryHasTheSameList() throws Exception {
        String aggregate =
                "aggregate: {correlationExpression: {constant: all}, completionPredicate: {simple: \"${body} == 'end'\"}, eagerCheckCompletion: true,"
                        + " aggregationStrategy: \"#class:org.apache.camel.processor.aggregate.GroupedBodyAggregationStrategy\", steps: [%s]}";
        route(aggregate.formatted("to: \"park:not yet\""));
        drain("x", "end");
        assertThat(bus.states()).containsExactly("x|waiting", "end|waiting", "a/aggregate1|parked");
        assertThat(bus.run("discard", "1").err()).contains("has gone into message 3");

        route(aggregate.formatted("setBody: {simple: \"${body.size()} ${body[1]}\"}, to: \"folder:out\""));
        assertThat(bus.run("retry", "3").exit()).isZero();
        drain();

        assertThat(out()).containsExactly("2 end");
        assertThat(bus.states()).allMatch(state -> state.endsWith("|delivered"));
    }

    @Test
    void aTimeoutCountsFromTheRecordAndADiscardedMemberIsLeftOut() throws Exception {
        route(
                "aggregate: {correlationExpression: {constant: all}, completionTimeout: 1h, " + JOINED
                        + ", steps: [setBody: {simple: \"${body} by ${exchangeProperty.CamelAggregatedCompletedBy}\"}, to: \"folder:out\"]}");
        drain("a", "b", "c");
        assertThat(bus.run("discard", "2").exit()).isZero();
        bus.sql("update waybill_member set joined_at = joined_at - 3600000");

        drain("d");

        assertThat(out()).containsExactly("ac by timeout");
        assertThat(bus.states())
                .containsExactlyInAnyOrder(
                        "a|delivered", "b|discarded", "c|delivered", "d|waiting", "a/aggregate1|delivered");
    }

    @Test
    void aSignalCompletesAllGroupsAndOneThatIsThenFilteredIsNotDelivered() throws Exception {
        route(
                "filter: {simple: \"${body} == 'tick'\", steps: [setHeader: {name: CamelAggregationCompleteAllGroups, constant: \"true\"}]}",
                "aggregate: {correlationExpression: {simple: \"${body}\"}, completionInterval: 24h, " + JOINED
                        + ", steps: [filter: {simple: \"${body} == 'a'\", steps: [to: \"folder:out\"]}]}");

        drain("a", "b", "tick", "c");

        assertThat(out()).containsExactly("a");
        assertThat(bus.states()).startsWith("a|delivered", "b|filtered", "tick|delivered", "c|waiting");
    }

    @Test
    void aMemberThatCamelRefusesIsParkedAndTheOthersGoOn() throws Exception {
        route(
                "aggregate: {correlationExpression: {constant: all}, completionSize: 2, closeCorrelationKeyOnCompletion: 10, "
                        + JOINED + ", steps: [to: \"folder:out\"]}");

        drain("a", "b", "late");

        assertThat(out()).containsExactly("ab");
        assertThat(bus.states())
                .containsExactly(
                        "a|delivered", "b|delivered", "late|waiting", "a/aggregate1|delivered", "a/aggregate1|parked");
        assertThat(bus.run("show", "5").out()).contains("could not take it", "closed");
    }

    @Test
    void filesOfCamelsOwnConsumerKeepTheirNamesInAZip() throws Exception {
        bus.write(
                "config/routes/a.yaml",
                "- from: {uri: \"file:in?initialDelay=0\", steps: [aggregate: {correlationExpression: {constant: all}, completionFromBatchConsumer: true,"
                        + " aggregationStrategy: \"#class:org.apache.camel.processor.aggregate.zipfile.ZipAggregationStrategy(false, true)\", steps: [to: \"folder:out?fileName=all.zip\"]}]}");
        bus.write("in/a.txt", "a");
        bus.write("in/b.txt", "b");

        bus.drain();

        try (ZipFile zip = new ZipFile(bus.home.resolve("outbox/out/all.zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactlyInAnyOrder("a.txt", "b.txt");
        }
    }

    @Test
    void aResequenceGivesEachOutInOrder() throws Exception {
        route(
                "resequence: {simple: \"${bodyAs(String)}\", batchConfig: {batchTimeout: 300}, steps: [to: \"folder:out\"]}");

        drain("c", "a", "b");

        assertThat(bus.states())
                .containsExactly(
                        "c|delivered", "a|delivered", "b|delivered", "a|delivered", "b|delivered", "c|delivered");
    }

    @Test
    void anIdempotentConsumerKeepsOnlyTheKeysOfWhatIsCommitted() throws Exception {
        route(
                "idempotentConsumer: {simple: \"${bodyAs(String).substring(0,1)}\", idempotentRepository: \"#class:org.apache.camel.support.processor.idempotent.MemoryIdempotentRepository\","
                        + " steps: [to: \"folder:out\", filter: {simple: \"${body} endsWith 'bad'\", steps: [to: \"park:bad\"]}]}");

        drain("a1", "a2", "bbad", "b1");
        drain("a3", "c1");

        assertThat(bus.states())
                .containsExactly(
                        "a1|delivered", "a2|duplicate", "bbad|parked", "b1|delivered", "a3|duplicate", "c1|delivered");
        assertThat(bus.run("retry", "5", "--duplicate").exit()).isZero();
        assertThat(out()).containsExactlyInAnyOrder("a1", "b1", "c1", "a3");
    }
}
