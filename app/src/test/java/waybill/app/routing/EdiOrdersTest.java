package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static waybill.app.fixtures.Interchanges.acknowledgementsIn;
import static waybill.app.fixtures.Interchanges.edifact;
import static waybill.app.fixtures.Interchanges.x12;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

/** X12 and EDIFACT through the shipped route. */
class EdiOrdersTest {
    private InProcess bus;

    @BeforeEach
    void init(@TempDir Path home) {
        bus = new InProcess(home);
        bus.run("init");
    }

    private List<String> statesOf(String name) throws SQLException {
        return bus.sql("select state from waybill_message where name like '" + name + "%' order by id");
    }

    private String reasonOf(String name) throws SQLException {
        return bus.sql("select reason from waybill_message where name = '" + name + "'")
                .get(0);
    }

    private void retry(String name, String... options) throws SQLException {
        bus.run(Stream.concat(Stream.of("retry", bus.idOf(name)), Stream.of(options))
                .toArray(String[]::new));
    }

    @Test
    void eachTransactionIsJudgedAcknowledgedAndRetriedAlone() throws Exception {
        String miscounted =
                x12(1, "A1", "A2", "A3").replace("SE*4*0002", "SE*5*0002").replace("ST*850*0003", "ST*810*0003");
        String group = x12(2, "B1", "B2").replace("GE*2", "GE*1");
        String cut = edifact(3, "C1").replace("UNZ+1+3'", "");
        bus.drop(
                "orders/a.edi",
                miscounted + "Regards\n" + group + cut + x12(4, "D1").replace("*P*", "*T*"));
        bus.drain();

        assertThat(statesOf("a.edi#"))
                .containsExactly("delivered", "parked", "parked", "parked", "parked", "parked", "parked", "parked");
        assertThat(reasonOf("a.edi#2")).contains("segment 10 (SE): SE01 is \"5\"", "param.lenient-edi-senders");
        assertThat(reasonOf("a.edi#3")).contains("810");
        assertThat(reasonOf("a.edi#5")).contains("\"Regards\" is outside any interchange");
        Path saved = bus.home.resolve("saved.edi");
        bus.run("show", bus.idOf("a.edi#2"), "--save", saved.toString());
        assertThat(saved).content().startsWith("ISA*").contains("A2", "GE*1*1~").doesNotContain("A1");
        assertThat(acknowledgementsIn(bus.home))
                .satisfiesExactlyInAnyOrder(
                        first -> assertThat(first)
                                .contains(
                                        "*000000001*",
                                        "AK5*A~\nAK2*850*0002~\nAK5*R*4~\nAK2*810*0003~\nAK5*R*1~\nAK9*P*3*3*1~"),
                        second -> assertThat(second).contains("*000000002*", "AK9*R*1*2*0*5~"),
                        third -> assertThat(third).contains("UCI+3+NORTH:14+SHOP:14+4+13+UNZ'", "UNZ+1+3'"),
                        heldTestOrder -> assertThat(heldTestOrder).contains("*000000004*0*T*", "AK5*A~"));

        // Its own body is sound: the fault was in the group that it came in.
        retry("a.edi#6");
        assertThat(reasonOf("a.edi#6")).contains("GE01 is \"1\", but the count of transactions is 2");
        retry("a.edi#2", "--body", bus.write("two.edi", x12(1, "A1", "A2")).toString());
        assertThat(reasonOf("a.edi#2")).contains("the corrected body has several");
        retry("a.edi#2", "--body", bus.write("one.edi", x12(1, "A2")).toString());
        bus.settings.put("param.lenient-edi-senders", "SOUTH,NORTH");
        retry("a.edi#6");
        retry("a.edi#9");

        assertThat(reasonOf("a.edi#9")).contains("is cut off");
        assertThat(bus.run("show", bus.idOf("a.edi#6")).out()).contains("its sender is lenient");
        assertThat(bus.sql("select count(*) from purchase_order")).containsExactly("3");

        bus.drop("orders/whole.edi", edifact(3, "C1").replace("UNT+7", "UNT+8"));
        bus.drain();
        assertThat(statesOf("whole.edi")).containsExactly("delivered", "delivered");
        assertThat(acknowledgementsIn(bus.home)).hasSize(5).anyMatch(text -> text.contains("UN+7+29+UNT'"));
        assertThat(bus.run("audit").exit()).isZero();
    }

    @Test
    void aRepeatedInterchangeIsADuplicateAndIsAcknowledgedOnce() throws Exception {
        String first = x12(1, "A1", "A2").replace("SE*4*0002", "SE*5*0002");
        String again = first.replace("0900", "1000").replace("\n", "");
        bus.drop("orders/a.edi", first);
        bus.drop("orders/b.edi", again);
        bus.drop("orders/c.edi", x12(2, "B1") + x12(2, "B1"));
        bus.drain();
        bus.drop("orders/d.edi", x12(2, "B1") + again);
        bus.drop("orders/e.edi", again + x12(1, "E1"));
        bus.drain();

        assertThat(List.of(statesOf("a.edi"), statesOf("b.edi")))
                .containsExactlyInAnyOrder(List.of("delivered", "delivered", "parked"), List.of("duplicate"));
        assertThat(statesOf("c.edi")).containsExactly("delivered", "delivered", "duplicate");
        assertThat(reasonOf("c.edi#3")).contains("message " + bus.idOf("c.edi#1"));
        assertThat(statesOf("d.edi")).containsExactly("duplicate");
        assertThat(statesOf("e.edi")).containsExactly("delivered", "duplicate", "duplicate", "delivered");

        retry("d.edi", "--duplicate");
        retry("c.edi#3", "--duplicate");
        bus.drain();

        assertThat(statesOf("d.edi")).containsExactly("delivered", "delivered", "delivered", "parked");
        assertThat(statesOf("c.edi#3")).containsExactly("delivered");
        assertThat(acknowledgementsIn(bus.home)).hasSize(3);
        assertThat(bus.run("audit").exit()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"edi, parallelProcessing, is acknowledged in its order", "batch, stopOnException, would drop the others"
    })
    void aSplitThatCouldGiveWrongResultsIsRefused(String language, String option, String reason) throws Exception {
        bus.write("config/routes/wrong.yaml", """
                - from:
                    uri: inbox:wrong
                    steps:
                      - split:
                          language: { language: %s, expression: any }
                          %s: true
                          steps:
                            - to: unique:order
                """.formatted(language, option));

        Waybill.Result check = bus.run("check");

        assertThat(check.out() + check.err()).contains(reason);
    }

    @Test
    void theStepsConvertAWholeFileAndBackAlsoPastTheSizeThatMemoryHolds() throws Exception {
        String edi =
                x12(1, IntStream.range(0, 300).mapToObj(number -> "A" + number).toArray(String[]::new));
        bus.settings.put("limit.document-size", "64KB");
        bus.write("config/routes/convert.yaml", """
                - route:
                    id: convert
                    from:
                      uri: inbox:convert
                      steps:
                        - to: edi:to-xml
                        - to: edi:from-xml
                        - to: folder:converted
                """);
        bus.drop("convert/a.edi", edi);
        bus.drop("convert/b.edi", "<a/>");
        bus.drain();

        assertThat(bus.home.resolve("outbox/converted/a.edi")).hasContent(edi);
        assertThat(reasonOf("b.edi")).contains("is outside any interchange");
        assertThat(bus.home.resolve("data/spool")).isEmptyDirectory();
    }
}
