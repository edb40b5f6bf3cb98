package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.contract.ContractSource;
import waybill.app.contract.DeliveryContract;
import waybill.app.contract.LocalTarget;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;
import waybill.delivery.Boundary;

class WaitTest {
    private InProcess waybill;

    @BeforeEach
    void writeRoutes(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.run("init");
        routes("{key: '${body}', then: 'direct:on'}", "1d");
    }

    @Test
    void aMessageWaitsAcrossRestartsAndGoesOnWithItsReply() throws Exception {
        waybill.drop("asks/a", "7");
        waybill.drain();
        waybill.drain();
        assertThat(waybill.states()).containsExactly("a|waiting");

        waybill.drop("replies/r", "7 yes");
        assertThat(waybill.drain().out()).contains("1 delivered").doesNotContain("waiting");
        assertThat(waybill.states()).containsExactly("a|delivered", "r|delivered");
        assertThat(out()).containsExactly("7: 7 yes");
        assertThat(waybill.run("show", waybill.idOf("a")).out()).contains("paused", "answered");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void anEarlyReplyIsKeptAndASecondIsParked() throws Exception {
        waybill.drop("replies/early", "7 yes");
        waybill.drain();
        assertThat(reasonOf("early")).contains("no message waits for that yet");
        waybill.drop("asks/a", "7");
        waybill.drain();
        waybill.drop("replies/second", "7 no");
        waybill.drain();

        assertThat(waybill.states()).containsExactly("early|delivered", "a|delivered", "second|parked");
        assertThat(reasonOf("second")).contains("second reply");
        assertThat(out()).containsExactly("7: 7 yes");
    }

    @Test
    void aDeadlineRunsItsBranchAndALateReplyIsParked() throws Exception {
        routes("{key: '${body}', then: 'direct:on', timeout: 0s, onTimeout: 'direct:on'}", "1d");
        waybill.drop("asks/a", "7");
        waybill.drain();
        waybill.drop("replies/late", "7 yes");
        waybill.drain();

        assertThat(out()).containsExactly("7: ");
        assertThat(reasonOf("late")).contains("late reply");
    }

    @Test
    void aDeadlineWithNoBranchAndAReplyForNothingAreParked() throws Exception {
        routes("{key: '${body}', then: 'direct:on', timeout: 0s}", "0s");
        waybill.drop("asks/a", "7");
        waybill.drop("replies/stray", "8 yes");
        assertThat(waybill.drain().exit()).isEqualTo(3);

        assertThat(reasonOf("a")).contains("deadline passed");
        assertThat(reasonOf("stray")).contains("no message came to wait");
        assertThat(waybill.run("discard", "--all", "--reason", "tried").exit()).isZero();
        assertThat(waybill.sql("select * from waybill_wait")).isEmpty();
        assertThat(waybill.run("audit").exit()).isZero();
    }

    @Test
    void onlyAnApproverDecidesAndOnlyOnce() throws Exception {
        routes("{ask: 'May ${body} go?', then: 'direct:on', onReject: 'direct:no'}", "1d");
        waybill.drop("asks/a", "7");
        waybill.drop("asks/b", "8");
        waybill.drain();
        String approve = "approvals/" + waybill.idOf("a") + "/approve";
        try (Bus bus = waybill.start()) {
            Api approver = userOf(bus, "approver");
            assertThat(approver.get("approvals").findValuesAsText("ask"))
                    .containsExactlyInAnyOrder("May 7 go?", "May 8 go?");
            assertThat(userOf(bus, "operator").send("POST", approve, "{}").status())
                    .isEqualTo(403);
            approver.post(approve, "{\"comment\": \"fine\"}");
            assertThat(approver.send("POST", approve, "{}").status()).isEqualTo(409);
            approver.post("approvals/" + waybill.idOf("b") + "/reject", "{\"comment\": \"too dear\"}");
        }
        waybill.drain();

        assertThat(out()).containsExactlyInAnyOrder("7: approver", "8 rejected: too dear");
    }

    @Test
    void goingOnKeepsTheDeliveryContract(@TempDir Path home) throws Exception {
        DeliveryContract.check(
                new ContractSource() {
                    @Override
                    public String uri() {
                        return "direct:contract";
                    }

                    @Override
                    public void configure(InProcess other) throws IOException {
                        other.write("config/routes/first.yaml", """
        - from:
            uri: inbox:asks
            steps:
              - to: wait:nothing?timeout=0s&then=direct:contract&onTimeout=direct:contract
        """);
                    }

                    @Override
                    public int passesBefore(Boundary boundary) {
                        return List.of(Boundary.ROUTED, Boundary.WRITTEN, Boundary.COMMITTED)
                                        .contains(boundary)
                                ? 1
                                : 0;
                    }

                    @Override
                    public void offer(InProcess other, Bus bus, String text) throws IOException {
                        other.drop("asks/" + text.hashCode() + ".xml", text);
                    }
                },
                LocalTarget.QUEUE,
                home);
    }

    @Test
    void aWaitingMessageCanBeGivenUpForGood() throws Exception {
        waybill.drop("asks/a", "7");
        waybill.drain();
        assertThat(waybill.run("discard", waybill.idOf("a"), "--reason", "cancelled")
                        .exit())
                .isZero();
        assertThat(waybill.run("retry", waybill.idOf("a")).exit()).isNotZero();
        waybill.drop("replies/late", "7 yes");
        waybill.drain();

        assertThat(waybill.states()).containsExactly("a|discarded", "late|parked");
        assertThat(reasonOf("late")).contains("late reply");
        assertThat(waybill.run("audit").exit()).isZero();
    }

    private Api userOf(Bus bus, String role) {
        String added = waybill.run("user", "add", role, "--role", role).out();
        return Api.of(bus).as(role, added.lines().findFirst().orElseThrow().replaceFirst(".*: ", ""));
    }

    private String reasonOf(String name) throws SQLException {
        return waybill.sql("select reason from waybill_message where name = '" + name + "'")
                .get(0);
    }

    private List<String> out() throws IOException {
        List<String> texts = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(waybill.home.resolve("outbox/out"), "[!.]*")) {
            for (Path file : files) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }

    private void routes(String wait, String keep) throws IOException {
        waybill.write("config/routes/waits.yaml", """
                - from:
                    uri: inbox:asks
                    steps:
                      - to: {uri: "wait:answer", parameters: %s}
                - from:
                    uri: inbox:replies
                    steps:
                      - convertBodyTo: {type: String}
                      - setHeader: {name: number, simple: "${body.substring(0,1)}"}
                      - to: {uri: "signal:answer", parameters: {key: "${header.number}", keep: %s}}
                - from:
                    uri: direct:on
                    steps:
                      - setBody: {simple: "${body}: ${header.WaybillReply}${header.WaybillDecidedBy}"}
                      - to: folder:out
                - from:
                    uri: direct:no
                    steps:
                      - setBody: {simple: "${body} rejected: ${header.WaybillComment}"}
                      - to: folder:out
                """.formatted(wait, keep));
    }
}
