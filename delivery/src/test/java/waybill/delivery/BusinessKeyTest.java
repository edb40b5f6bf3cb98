package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Facts;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.record.Event;

class BusinessKeyTest {
    private Rig rig;

    @BeforeEach
    void open(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    /** A body is a role, a number, a quantity, and anything else. */
    private static void order(Handling handling) {
        String[] words = new String(handling.body().bytes(), UTF_8).split(" ");
        BusinessKey.Role role = BusinessKey.Role.valueOf(words[0].toUpperCase(Locale.ROOT));
        Facts facts = new Facts(null, Map.of("quantity", words[2]), Map.of());
        if (handling.claim(new BusinessKey("order", "number " + words[1], role, facts, false))) {
            handling.addRow(Rig.ROWS, new Object[] {words[words.length - 1], BigDecimal.ONE});
            handling.answerWith(Body.of("booked as " + handling.id()), Map.of("Content-Type", "text/plain"));
            if (role == BusinessKey.Role.CHANGE) {
                handling.park("It is a change.", "park");
            }
        }
    }

    private void offer(boolean inOneBatch, String... bodies) throws Exception {
        for (String[] batch : inOneBatch
                ? new String[][] {bodies}
                : Stream.of(bodies).map(body -> new String[] {body}).toArray(String[][]::new)) {
            rig.offer(batch).poll(BusinessKeyTest::order);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theSameContentIsADuplicateWithTheFirstAnswer(boolean inOneBatch) throws Exception {
        offer(inOneBatch, "new 1 10 a", "new 1 10 b", "copy 1 10 c", "new 2 10 d");

        assertThat(states()).containsExactly("delivered", "duplicate", "duplicate", "delivered");
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2);
        assertThat(rig.messages.find(2).orElseThrow().parentId()).isEqualTo(1);
        assertThat(events(1)).containsExactly("message 2 repeats it", "message 3 repeats it");
        Answers.Answer answer = rig.database.read(sql -> Answers.of(sql, 3)).orElseThrow();
        assertThat(answer.body().bytes()).asString(UTF_8).isEqualTo("booked as 1");
        assertThat(answer.headers()).containsEntry("Content-Type", "text/plain");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void otherContentIsParkedUntilItIsDeliveredOnPurpose(boolean inOneBatch) throws Exception {
        offer(inOneBatch, "new 1 10 a", "new 1 6 b", "new 1 6 b");

        assertThat(states()).containsExactly("delivered", "parked", "parked");
        assertThat(reason(2))
                .contains(
                        "Message 1 has delivered the order with number 1",
                        "quantity is 6, and was 10",
                        "retry 2 --duplicate");
        retry(2, false);
        assertThat(events(1)).containsOnlyOnce("message 2 contradicts it");
        assertThat(states().get(1)).isEqualTo("parked");

        retry(2, true);
        offer(true, "new 1 6 c", "new 1 10 d");
        assertThat(states()).containsExactly("delivered", "delivered", "parked", "duplicate", "duplicate");
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aChangeIsLinkedToWhatItChanges(boolean inOneBatch) throws Exception {
        offer(inOneBatch, "new 1 10 a", "change 1 10 b", "change 2 6 c");

        assertThat(states()).containsExactly("delivered", "parked", "parked");
        assertThat(reason(2)).isEqualTo("It is a change. It is about the order with number 1, which is message 1.");
        assertThat(reason(3)).endsWith("number 2, which the bus does not know.");
        assertThat(events(1)).containsExactly("message 2 changes it");
        assertThat(events(2)).containsExactly("it changes message 1");
    }

    @Test
    void aCopyOfNothingIsParkedAndCanTakeTheOriginalsPlace() throws Exception {
        offer(true, "copy 1 10 a");
        assertThat(reason(1)).contains("It is a copy of the order with number 1, which the bus does not know");

        retry(1, true);
        offer(true, "new 1 10 b");

        assertThat(states()).containsExactly("delivered", "duplicate");
    }

    @Test
    void aMessageThatATableRefusesHoldsNoKey() throws Exception {
        offer(true, "new 1 10 refused", "new 1 10 b");

        assertThat(states()).containsExactly("parked", "delivered");
    }

    @Test
    void theCommitSeesWhatAnotherNodeDeliveredDuringTheRoute() throws Exception {
        rig.offer("new 1 10 slow").poll(handling -> {
            order(handling);
            try (Rig other = rig.beside()) {
                other.offer("new 1 10 quick").poll(BusinessKeyTest::order);
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        });

        assertThat(rig.states()).containsExactly("new 1 10 slow:duplicate", "new 1 10 quick:delivered");
        assertThat(rig.number("select count(*) from rows")).isEqualTo(1);
    }

    @Test
    void thePartsOfAStagedFileAreComparedAcrossItsChunks() throws Exception {
        String padding = "x".repeat(100_000);
        rig.offer("file").poll(file -> {
            for (int i = 0; i < 100; i++) {
                Handling part =
                        file.beginPart("part", Body.of("new " + i % 60 + " 10 " + padding + " a"), Map.of(), null);
                order(part);
                file.endPart(part);
            }
        });
        assertThat(rig.number("select count(*) from waybill_chunk")).isGreaterThan(1);
        rig.finishLoads();

        assertThat(rig.number("select count(*) from rows")).isEqualTo(60);
        assertThat(rig.number("select count(*) from waybill_message where state = 'duplicate' and parent_id = 1"))
                .isEqualTo(40);
    }

    @Test
    void aDetailThatOneVocabularyLacksIsNoDifference() {
        Facts ubl = new Facts("UBL", Map.of("date", "1"), Map.of("street", "Quay Road"));

        assertThat(new Facts("X12", Map.of("date", "1"), Map.of()).differencesFrom(ubl))
                .isEmpty();
        assertThat(new Facts("UBL", Map.of("date", "1"), Map.of()).differencesFrom(ubl))
                .containsExactly("street is not given, and was Quay Road");
        assertThat(new Facts("X12", Map.of(), Map.of("street", "Dock Road")).differencesFrom(ubl))
                .containsExactly("date is not given, and was 1", "street is Dock Road, and was Quay Road");
    }

    private void retry(long id, boolean onPurpose) {
        rig.parking(BusinessKeyTest::order).retry(List.of(id), new Parking.Retry("tester", null, onPurpose));
    }

    private List<String> states() {
        return rig.states().stream().map(state -> state.split(":")[1]).toList();
    }

    private String reason(long id) {
        return rig.messages.find(id).orElseThrow().reason();
    }

    private List<String> events(long id) {
        return rig.messages.story(id).orElseThrow().events().stream()
                .map(Event::detail)
                .toList();
    }
}
