package waybill.formats.edi.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static waybill.formats.edi.internal.Samples.EDIFACT;
import static waybill.formats.edi.internal.Samples.X12;
import static waybill.formats.edi.internal.Samples.piecesOf;
import static waybill.formats.edi.internal.Samples.textOf;
import static waybill.formats.edi.internal.Samples.wrapped;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;
import waybill.formats.Limits;

class EdiFileTest {
    /** Each piece but the ends: its faults' kinds, after "leftover" for one that is no transaction. */
    private static String outline(String edi) throws IOException {
        StringJoiner all = new StringJoiner(" ");
        for (Piece piece : piecesOf(edi)) {
            if (piece instanceof Piece.Transaction transaction) {
                all.add(transaction.faults().stream().map(Fault::kind).toList().toString());
            } else if (piece instanceof Piece.Leftover) {
                all.add("leftover");
            }
        }
        return all.toString();
    }

    private static String digestOf(String edi) throws IOException {
        return piecesOf(edi).get(0).within().orElseThrow().digest();
    }

    @Test
    void eachTransactionIsAnInterchangeOfItsOwnWithASegmentOnEachLine() throws IOException {
        List<Piece> pieces = piecesOf(wrapped(X12, 80) + EDIFACT);

        assertThat(textOf(((Piece.Transaction) pieces.get(1)).text()))
                .isEqualTo(X12.replaceFirst("(?s)ST\\*850\\*0001.*SE\\*4\\*0001~\n", "")
                        .replace("GE*2", "GE*1"));
        Content edifact = ((Piece.Transaction) pieces.get(3)).text();
        assertThat(edifact.isText()).as("it is Latin-1, as its UNB says").isFalse();
        assertThat(textOf(edifact))
                .startsWith("UNA:+.? 'UNB+")
                .endsWith("Válve 1?+1?: it?'s ??'\nUNT+4+1'\nUNZ+1+R7'\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SE*4*0001       | SE*3*0001     | [COUNT] []
            SE*4*0001       | SE*04*1       | [] []
            SE*4*0002       | SE*4*0009     | [] [CONTROL_NUMBER]
            *0002           | *0001         | [] [REPEATED_NUMBER]
            GE*2*3          | GE*1*3        | [COUNT] [COUNT]
            GE*2*3          | GE*2*4        | [CONTROL_NUMBER] [CONTROL_NUMBER]
            IEA*1           | IEA*2         | [COUNT] [COUNT]
            SE*4*0001~      | ''            | [CUT_OFF] []
            GE*2*3~         | ''            | [CUT_OFF] [CUT_OFF]
            A1**20260102~   | A1**20260102  | [BROKEN] []
            N1*BY           | n1*BY         | [] [BROKEN]
            ST*850*0001~    | ''            | leftover [COUNT]
            GE*2*3~         | GE*2*3~GE*0~  | [] [] leftover
            GS*PO           | GS*PO*A*B*1*1*9~GE*0*9~GS*PO | leftover [COUNT] [COUNT]
            GS*PO           | TA1*000000001*260101*0900*A*000~GS*PO | [] [] []
            """)
    void aFaultTouchesOnlyWhatIsInsideItsEnvelope(String sound, String faulty, String expected) throws IOException {
        assertThat(outline(X12.replace(sound, faulty) + X12)).isEqualTo(expected + " [] []");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UNT+4+1   | UNT+5+2  | [COUNT, CONTROL_NUMBER] []
            UNZ+2+R7  | UNZ+1+R7 | [COUNT] [COUNT]
            UNZ+2+R7  | UNZ+2+R8 | [CONTROL_NUMBER] [CONTROL_NUMBER]
            +A1'      | +A1      | [BROKEN] []
            ++1'      | ++1      | [BROKEN] [BROKEN]
            UNZ+2+R7' | UNZ+2+R7 | [] []
            """)
    void soItIsInEdifact(String sound, String faulty, String expected) throws IOException {
        assertThat(outline(EDIFACT.replace(sound, faulty) + EDIFACT)).isEqualTo(expected + " [] []");
    }

    @Test
    void whereverAnInterchangeIsCutNoneOfItPassesAndTheNextOneDoes() throws IOException {
        for (String edi : List.of(X12, EDIFACT, X12.replace("~", ""))) {
            int lastOfControlNumber = edi.lastIndexOf('7');
            for (int length = 1; length <= lastOfControlNumber; length++) {
                List<Piece> pieces = piecesOf(edi + edi.substring(0, length) + edi);
                assertThat(pieces)
                        .as("cut at %d", length)
                        .filteredOn(piece -> piece instanceof Piece.Transaction transaction
                                && transaction.faults().stream().allMatch(Fault::isPardonable))
                        .hasSize(4);
            }
        }
    }

    @Test
    void textAroundInterchangesIsKeptAndAnEmptyOneToo() throws IOException {
        String edi = "From: north\n\n" + X12 + "-- end\n" + "UNB+UNOA:3+A+B+260102:0900+1'UNZ+0+1'";

        assertThat(EdiDetector.isEdi(Content.of(edi))).isTrue();
        assertThat(outline(edi)).isEqualTo("leftover [] [] leftover leftover");
        assertThat(textOf(((Piece.Leftover) piecesOf(edi).get(4)).text())).isEqualTo("-- end\n");
        assertThatThrownBy(() -> piecesOf(X12.replace("*0*T*", "*T*")))
                .hasMessageContaining("its header is cut off or broken");
        assertThatThrownBy(() -> piecesOf("ST*850*1~SE*2*1~")).hasMessageContaining("is outside any interchange");
    }

    @Test
    void aRepeatIsKnownWhateverItsLayoutAndTime() throws IOException {
        assertThat(digestOf(wrapped(
                        X12.replace("0900", "1730")
                                .replace("*260102*", "*260103*")
                                .replaceAll(" +", " "),
                        80)))
                .isEqualTo(digestOf(X12));
        assertThat(digestOf(EDIFACT.replace("260102:0900", "260103:1000").replace("\n", "")))
                .isEqualTo(digestOf(EDIFACT));
        for (String other : List.of(
                X12.replace("9.95", "9.96"),
                X12.replace("NORTH", "SOUTH"),
                X12.replace("0007", "0008"),
                X12.replace("*T*", "*P*"),
                X12.replace("IEA*1*000000007~", ""),
                X12.replace("Válve~", "Válve"))) {
            assertThat(digestOf(other)).isNotEqualTo(digestOf(X12));
        }
    }

    @Test
    void whatIsPastALimitIsRefusedBeforeAnyPiece() {
        Content endless = Content.of(X12.replace("LISA", "L".repeat(SegmentReader.LONGEST_SEGMENT)));
        Content large = Content.of(X12.replace("N1*BY*LISA*92*7~\n", "N1*BY*LISA*92*7~\n".repeat(100)));

        assertThatThrownBy(() -> new EdiFile(endless, Limits.DEFAULT))
                .hasMessageContaining("line 9: a segment is longer than 100000");
        assertThatThrownBy(() -> new EdiFile(large, new Limits(1024, 1, 1, 1, 1, 1)))
                .hasMessageContainingAll("one transaction", "limit.document-size");
    }
}
