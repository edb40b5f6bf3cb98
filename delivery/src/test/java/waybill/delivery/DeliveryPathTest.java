package waybill.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.delivery.internal.effects.ChunkReader;
import waybill.delivery.internal.effects.ChunkWriter;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.OutageException;

class DeliveryPathTest {
    private static final int MANY = 150_000;

    private Rig rig;

    @BeforeEach
    void open(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1_500_000})
    void theSendsOfAWholeAndOfItsPartsKeepTheirOrder(int padding) throws Exception {
        rig.offer("file").poll(file -> {
            file.addSend(new Send("out", Map.of(), Body.of("header")));
            for (String line : List.of("a", "refused", "b", "c")) {
                Handling part = file.beginPart(line, Body.of(line + " ".repeat(padding)), Map.of(), null);
                part.addRow(Rig.ROWS, new Object[] {line, BigDecimal.ONE});
                part.addSend(new Send("out", Map.of(), part.body()));
                file.endPart(part);
            }
            file.addSend(new Send("out", Map.of(), Body.of("trailer")));
        });
        rig.finishLoads();
        while (rig.relay(() -> {})) {
            assertThat(rig.received).hasSizeLessThan(10);
        }

        assertThat(rig.received.stream().flatMap(parcel -> parcel.items().stream()))
                .extracting(item -> new String(item.body().bytes(), UTF_8).strip())
                .containsExactly("header", "a", "b", "c", "trailer");
    }

    @Test
    void aMessageIsPendingUntilItsSendsHaveGone() throws Exception {
        rig.offer("a b", "c").poll(Rig::wordByWord);
        assertThat(rig.states()).containsExactly("a b:pending", "c:pending");

        rig.relay(() -> {});

        assertThat(rig.states()).containsExactly("a b:delivered", "c:delivered");
        assertThat(rig.received)
                .singleElement()
                .satisfies(parcel -> assertThat(parcel.items()).hasSize(3));
        assertThat(rig.messages.story(1).orElseThrow().trace().tables())
                .containsExactly(
                        new Trace.TableTotals("rows", "message_id", 2, Map.of("amount", new BigDecimal("0.20")), null));
    }

    @Test
    void aParkedMessageLeavesNoRowsAndNoSends() throws Exception {
        rig.offer("a", "b bad", "c refused", "d").poll(Rig::wordByWord);

        assertThat(rig.states()).containsExactly("a:pending", "b bad:parked", "c refused:parked", "d:pending");
        assertThat(rig.number("select count(*) from rows")).isEqualTo(2);
        assertThat(rig.messages.unsent()).containsExactly(entry("out", 2L));
        assertThat(rig.messages.find(3).orElseThrow().reason())
                .startsWith("The table rows refused its rows: CHECK constraint failed");
    }

    @Test
    void theSameContentIsADuplicateOnlyIfItWasDelivered() throws Exception {
        rig.offer("a", "a", "bad", "refused", "refused").poll(Rig::wordByWord);
        rig.offer("a", "bad").poll(Rig::wordByWord);

        assertThat(rig.states())
                .containsExactly(
                        "a:pending",
                        "a:duplicate",
                        "bad:parked",
                        "refused:parked",
                        "refused:parked",
                        "a:duplicate",
                        "bad:parked");
        assertThat(rig.messages.find(6).orElseThrow().parentId()).isEqualTo(1);
    }

    @Test
    void aBatchThatWasCommittedButNotAcknowledgedIsOnlyAcknowledged() throws Exception {
        rig.acknowledgementFails = true;
        assertThatThrownBy(() -> rig.offer("a", "bad").poll(Rig::wordByWord)).hasMessage("The source is gone");
        rig.restart();
        rig.acknowledgementFails = false;

        rig.poll(Rig::wordByWord);

        assertThat(rig.states()).containsExactly("a:pending", "bad:parked");
        assertThat(rig.waiting).isEmpty();
    }

    @Test
    void anOutageParksNothingAndHoldsUpOnlyThoseBehindIt() throws Exception {
        rig.offer("a", "b");
        Router downForB = handling -> {
            Rig.wordByWord(handling);
            if (handling.name().equals("b")) {
                handling.failBatch(new OutageException("The look-up is down."));
            }
        };
        rig.poll(downForB);
        assertThatThrownBy(() -> rig.poll(downForB)).isInstanceOf(OutageException.class);
        assertThat(rig.states()).containsExactly("a:pending");

        rig.poll(Rig::wordByWord);

        assertThat(rig.states()).containsExactly("a:pending", "b:pending");
    }

    @Test
    void aParcelIsSentAgainWithTheSameIdAndItems() throws Exception {
        rig.offer("a b").poll(Rig::wordByWord);
        assertThatThrownBy(() -> rig.relay(() -> {
                    throw new IllegalStateException("crash");
                }))
                .hasMessage("crash");
        rig.offer("c").poll(Rig::wordByWord);

        rig.relay(() -> {});

        assertThat(rig.received).extracting(parcel -> parcel.items().size()).containsExactly(2, 2, 1);
        assertThat(rig.received.get(1).id())
                .isEqualTo(rig.received.get(0).id())
                .isNotEqualTo(rig.received.get(2).id());
    }

    @Test
    void aLargeMessageGoesOnWhereItWasAfterARestart() throws Exception {
        rig.offer("large").poll(handling -> addRows(handling, "fine"));
        rig.path.loadOnce();
        assertThat(rig.number("select count(*) from rows")).isBetween(1L, MANY - 1L);
        assertThat(rig.states()).containsExactly("large:pending");
        rig.restart();

        rig.finishLoads();

        assertThat(rig.states()).containsExactly("large:delivered");
        assertThat(rig.number("select count(*) from rows")).isEqualTo(MANY + 1);
        assertThat(rig.number("select count(distinct amount) from rows")).isEqualTo(MANY);
    }

    @Test
    void aLargeMessageWhoseLastRowIsRefusedTakesBackTheRestAndSendsNothing() throws Exception {
        rig.offer("large").poll(handling -> {
            handling.addSend(new Send("out", Map.of(), Body.of("early")));
            addRows(handling, "refused");
        });
        rig.finishLoads();

        assertThat(rig.states()).containsExactly("large:parked");
        assertThat(rig.number("select count(*) from rows")).isZero();
        assertThat(rig.messages.unsent()).isEmpty();

        rig.offer("large").poll(handling -> addRows(handling, "fine"));
        rig.finishLoads();
        assertThat(rig.states()).containsExactly("large:parked", "large:delivered");
    }

    @Test
    void aLargeMessageThatFailsLateLeavesNothingStaged() throws Exception {
        rig.offer("large").poll(handling -> {
            addRows(handling, "fine");
            handling.park("It broke off.", null);
        });
        rig.finishLoads();

        assertThat(rig.number("select count(*) from rows") + rig.number("select count(*) from waybill_chunk"))
                .isZero();
    }

    @Test
    void everyKindOfValueSurvivesAChunk() throws IOException {
        Object[] row = {
            null,
            "naïve 😀",
            -7L,
            new BigDecimal("-1234.50"),
            new BigDecimal("1E+3"),
            new BigDecimal("0.12345678901234567890"),
            LocalDate.of(1899, 12, 31)
        };
        Table table = new Table("t", List.of("a", "b", "c", "d", "e", "f", "g"), List.of(), null, List.of());

        Effects read = ChunkReader.read(ChunkWriter.write(
                Map.of(table, List.<Object[]>of(row)),
                List.of(new SqlChange("n", "s", Arrays.asList(row), null)),
                List.of(new Send("out", Map.of("k", "v"), Body.of("x"))),
                List.of()));

        assertThat(read.rows.get(table)).containsExactly(row);
        assertThat(read.changes).containsExactly(new SqlChange("n", "s", Arrays.asList(row), null));
        assertThat(read.sends)
                .singleElement()
                .satisfies(send -> assertThat(send.headers()).containsEntry("k", "v"));
    }

    @Test
    void aNewerDatabaseIsRefused() {
        rig.database.change(sql -> sql.update("update waybill_schema_history set version = '999'"));

        assertThatThrownBy(() -> Migrations.migrateRecord(rig.database)).hasMessageContaining("newer Waybill");
    }

    private static void addRows(Handling handling, String lastName) {
        for (int i = 0; i < MANY; i++) {
            handling.addRow(Rig.ROWS, new Object[] {"row", BigDecimal.valueOf(i, 2)});
        }
        handling.addRow(Rig.ROWS, new Object[] {lastName, null});
    }
}
