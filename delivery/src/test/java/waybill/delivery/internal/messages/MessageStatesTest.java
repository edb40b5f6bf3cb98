package waybill.delivery.internal.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.delivery.Rig;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;

/** One test for each arrow of the state diagram. Message 1 starts pending, with two sends. */
class MessageStatesTest {
    private static final Wait WAIT = new Wait("reply", "k", null, "direct:next", null, null, null, Map.of());

    private Rig rig;

    @BeforeEach
    void recordOne(@TempDir Path folder) throws Exception {
        rig = new Rig(folder);
        rig.offer("a b").poll(Rig::wordByWord);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void pendingBecomesDeliveredWithItsLastSend() {
        assertThat(after(states -> states.addOpenWork(List.of(1L), -1))).isEqualTo("pending, open 1");
        assertThat(after(states -> states.addOpenWork(List.of(1L), -1))).isEqualTo("delivered, open 0, finished");
    }

    @Test
    void aHeldMessageKeepsItsEffectsAndItsFirstReason() {
        after(states -> states.hold(1, ParkCause.PARTNER_REFUSED, "First.", "call:a"));
        assertThat(after(states -> assertThat(states.hold(1, ParkCause.PARTNER_REFUSED, "Second.", "call:b"))
                        .isEmpty()))
                .isEqualTo("parked, open 2, finished");
        assertThat(message().reason()).isEqualTo("First.");
        assertThat(trace().held()).isTrue();
        assertThat(trace().tables()).hasSize(1);
        assertThat(after(states -> states.addOpenWork(List.of(1L), -2))).isEqualTo("parked, open 0, finished");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0|false|pending, open 2", "2|false|delivered, open 0, finished", "2|true|waiting, open 0"})
    void aReleasedMessageGoesBackToWhatIsLeftOfIt(int sent, boolean waits, String state) {
        after(states -> states.hold(1, ParkCause.PARTNER_REFUSED, "Refused.", "call:a"));
        after(states -> states.addOpenWork(List.of(1L), -sent));
        assertThat(after(states -> states.release(message(), waits ? Optional.of(WAIT) : Optional.empty())))
                .isEqualTo(state);
        assertThat(message().attempts()).isEqualTo(2);
        assertThat(trace().held()).isFalse();
    }

    @Test
    void onlyAWaitingMessageEndsItsWait() {
        after(states -> states.hold(1, ParkCause.PARTNER_REFUSED, "Refused.", "call:a"));
        assertThat(after(states -> states.endWait(1, 7L))).startsWith("parked");
        after(states -> states.release(message(), Optional.of(WAIT)));
        assertThat(after(states -> states.endWait(1, 7L))).isEqualTo("pending, open 2");
        assertThat(message().parentId()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 1"})
    void aTakeBackForgetsAllButWhatCameBeforeAWait(boolean waited, int left) {
        Optional<Trace> before = waited ? Optional.of(trace()) : Optional.empty();
        assertThat(after(states -> states.takeBack(1, new RowsRefusedException("table:t", "No."), before)))
                .startsWith("parked");
        assertThat(trace().held()).isFalse();
        assertThat(trace().tables()).hasSize(left);
        assertThat(rig.number("select count(*) from waybill_fingerprint")).isEqualTo(left);
    }

    @Test
    void aRerunReplacesTheMessageOnceAndKeepsItsSends() {
        MessageRecord first = message();
        Outcome next = Outcome.unrouted(
                MessageIdentity.of(first, null, null, 2),
                MessageState.DELIVERED,
                "",
                trace().origin().withFingerprint(null),
                null);
        assertThat(after(states -> {
                    assertThat(states.removeForRerun(first)).isTrue();
                    states.record(List.of(next), new TraceTexts(List.of()));
                    assertThat(states.removeForRerun(first)).isFalse();
                }))
                .isEqualTo("pending, open 2");
    }

    @Test
    void aDiscardedMessageIsFoundByItsReasonAndLeavesItsFingerprintWhenForgotten() {
        assertThat(after(states -> states.discard(message(), "Sent by fax"))).startsWith("discarded");
        assertThat(rig.messages.ids(new MessageQuery(null, null, "fax", null, null, 9)))
                .containsExactly(1L);
        rig.database.change(sql -> new MessageStates(sql, rig.clock.instant()).forget(List.of(1L)));
        assertThat(rig.states()).isEmpty();
        assertThat(rig.number("select count(*) from waybill_fingerprint")).isOne();
    }

    @Test
    void aBusinessKeyIsFoundInEachLaterStateUnlessItIsADigest() {
        rig.database.change(sql -> sql.update(
                "insert into waybill_business_key values ('order', 'buyer ACME', 1, '{}'), ('file', ?, 1, '{}')",
                "in " + "ab".repeat(20)));
        for (ThrowingConsumer<MessageStates> transition : List.<ThrowingConsumer<MessageStates>>of(
                states -> states.hold(1, ParkCause.PARTNER_REFUSED, "Refused.", "call:a"),
                states -> states.release(message(), Optional.empty()),
                states -> states.discard(message(), "Late"))) {
            after(transition);
            assertThat(rig.messages.ids(new MessageQuery(null, null, "acme", null, null, 9)))
                    .containsExactly(1L);
            assertThat(rig.messages.ids(new MessageQuery(null, null, "abab", null, null, 9)))
                    .isEmpty();
        }
    }

    @Test
    void noOtherSourceWritesAStateOrATrace() throws IOException {
        Pattern write =
                Pattern.compile("(?i)(update|delete from|insert into|insert\\(\\s*\")\\s*waybill_(message|trace)\\b");
        List<String> writers = new ArrayList<>();
        for (String module : List.of("delivery", "connectors", "routes", "console", "app")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (write.matcher(Files.readString(file).replaceAll("\"\\s*\\+\\s*\"", ""))
                            .find()) {
                        writers.add(file.getFileName().toString());
                    }
                }
            }
        }
        assertThat(writers).containsExactly("MessageStates.java");
    }

    private String after(ThrowingConsumer<MessageStates> transition) {
        rig.database.change(sql -> transition.accept(new MessageStates(sql, rig.clock.instant())));
        return message().state().label() + ", open " + rig.number("select open_work from waybill_message")
                + (message().finishedAt() == null ? "" : ", finished");
    }

    private MessageRecord message() {
        return rig.messages.find(1).orElseThrow();
    }

    private Trace trace() {
        return rig.messages.story(1).orElseThrow().trace();
    }
}
