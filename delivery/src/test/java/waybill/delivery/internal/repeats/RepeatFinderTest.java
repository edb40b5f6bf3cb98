package waybill.delivery.internal.repeats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Rig;
import waybill.delivery.record.MessageState;
import waybill.delivery.work.OutageException;

/** A row is written as {@code day amount account format id balance text}, with {@code -} for a value that it lacks. */
class RepeatFinderTest {
    private Rig rig;

    @BeforeEach
    void open(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the same ids, reworded           | 1 5 - f i1 - a, 2 5 - f i2 - a | 2 5 - f i2 - b, 3 5 - f i3 - a                | 1
            the same balance                 | 1 5 - f - 5 a                  | 1 5 - f - 5 a, 1 5 - f - 10 a                 | 1
            a second fare, by occurrence     | 1 5 k f - - a                  | 1 5 k f - - a, 1 5 k f - - a                  | 1
            starts between fares, by id      | 1 5 k f i1 - a                 | 1 5 k f i2 - a, 2 6 k f i3 - b                | 2
            starts between fares, by balance | 1 5 k f - 5 a                  | 1 5 k g - 10 a                                | 1
            one id for different entries     | 1 5 k f i - a                  | 1 5 k f i - b, 1 6 k f i - c, 1 5 k f i - a   | 2
            another account                  | 1 5 k f i 5 a                  | 1 5 l f i 5 a                                 | 1
            another format, by balance       | 1 5 k f i1 5 a                 | 1 5 k g i2 5 b                                | 0
            another shop, the same amount    | 1 5 k f - - a                  | 1 5 k f - - b                                 | 1
            no account and no evidence       | 1 5 - f - - a                  | 1 5 - f - - a                                 | parked
            named only once                  | 1 5 - f - - a                  | 1 5 k f - - a                                 | parked
            two accounts may open alike      | 1 5 - f - 5 a                  | 1 5 - f - 5 b                                 | parked
            another format, reworded         | 1 5 k f - - a                  | 1 5 k g - - b                                 | parked
            a late booking moved the balance | 2 5 k f - 5 a                  | 1 1 k f - 1 b, 2 5 k f - 6 a, 3 1 k f - 7 c   | parked
            new ids at each download         | 1 5 k f a - a, 1 6 k f b - b, 1 7 k f c - c | 1 5 k f d - a, 1 6 k f e - b, 1 7 k f g - c | parked
            """)
    void theSecondFileAddsOnlyWhatIsNew(String name, String first, String second, String added) throws Exception {
        rig.offer(first, second + " ").poll(RepeatFinderTest::load);
        long rows = rig.number("select count(*) from rows where message_id = 2");
        assertThat(rig.messages.find(2).orElseThrow().state() == MessageState.PARKED ? "parked" : "" + rows)
                .isEqualTo(added);
    }

    @Test
    void aBatchThatAnotherHasOvertakenRunsAgain() throws Exception {
        Rig.Note other = new Rig.Note("other", "1 5 k f i - a", Body.EMPTY, "other");
        assertThatThrownBy(() -> rig.offer("1 5 k f i - a, 2 6 k f j - b").poll(handling -> {
                    load(handling);
                    rig.path.deliverNow("route", RepeatFinderTest::load, other);
                }))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("compared again");
        rig.poll(RepeatFinderTest::load);
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2);
    }

    @Test
    void rowsThatWereNotLoadedAreNoReasonToSkip() throws Exception {
        rig.offer("1 5 k f i - a, 1 6 k f j - refused", "1 5 k f i - a, 2 7 k f l - c")
                .poll(RepeatFinderTest::load);
        assertThat(rig.messages.find(2).orElseThrow().reason()).contains("shares rows with message 1");
        rig.offer("1 5 k f i - a, 1 6 k f j - parked", "1 5 k f i - a").poll(RepeatFinderTest::load);
        assertThat(rig.number("select count(*) from rows where message_id = 4")).isOne();
    }

    @Test
    void aFileWaitsForOneThatIsLoadingAndMayBeTakenBack() throws Exception {
        rig.offer("1 5 k f i - a").poll(handling -> {
            load(handling);
            IntStream.range(0, 9)
                    .forEach(row ->
                            handling.addRow(Rig.ROWS, new Object[] {row < 8 ? "w".repeat(1 << 20) : "refused", null}));
        });
        assertThatThrownBy(() -> rig.offer("1 5 k f i - a ").poll(RepeatFinderTest::load))
                .hasMessageContaining("waits until");
        rig.finishLoads();
        rig.poll(RepeatFinderTest::load);
        assertThat(rig.number("select count(*) from rows")).isOne();
    }

    @Test
    void theStoredHashNeverChanges() {
        Object[] row = {"Ann", new BigDecimal("12.50"), LocalDate.of(2026, 3, 14), 7L, null};
        assertThat(RowKey.hash(row, new int[] {0, 1, 2, 3, 4})).isEqualTo(3518388851527789481L);
        assertThat(RowKey.hash(row, new int[] {1}))
                .isEqualTo(RowKey.hash(new Object[] {new BigDecimal("12.5")}, new int[1]));
    }

    private static void load(Handling handling) {
        List<String[]> rows = Stream.of(handling.name().strip().split(", "))
                .map(row -> row.split(" "))
                .toList();
        List<RowKey> keys = rows.stream()
                .map(row -> new RowKey(
                        Long.parseLong(row[0]),
                        hash(row[1]),
                        hash(row[2]),
                        0,
                        hash(row[3]),
                        hash(row[4]),
                        hash(row[5]),
                        hash(row[6])))
                .toList();
        RepeatFinder finder = handling.repeatsIn(Rig.ROWS).orElseThrow();
        for (int i = 0; i < rows.size(); i++) {
            RowKey key = keys.get(i);
            if (finder.judge(key, keys, true)
                            .filter(found -> found.evidence() == null)
                            .isPresent()
                    || rows.get(i)[6].equals("parked")) {
                handling.park("In doubt.", null);
            }
            if (!finder.isRepeat(key)) {
                handling.addRow(Rig.ROWS, new Object[] {rows.get(i)[6], BigDecimal.ONE}, key);
            }
        }
    }

    private static long hash(String value) {
        return RowKey.hash(new Object[] {value.equals("-") ? null : value}, new int[1]);
    }
}
