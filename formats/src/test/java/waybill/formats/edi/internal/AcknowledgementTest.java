package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static waybill.formats.edi.internal.Acknowledgement.Result.ACCEPTED;
import static waybill.formats.edi.internal.Acknowledgement.Result.REJECTED;
import static waybill.formats.edi.internal.Acknowledgement.Result.UNSUPPORTED;
import static waybill.formats.edi.internal.Samples.EDIFACT;
import static waybill.formats.edi.internal.Samples.NOW;
import static waybill.formats.edi.internal.Samples.X12;
import static waybill.formats.edi.internal.Samples.piecesOf;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;

class AcknowledgementTest {
    /** @param results the route's, for the first transactions; the faults decide before it. Empty if none is due */
    private static String answer(String edi, boolean lenient, Acknowledgement.Result... results) throws IOException {
        List<Piece> pieces = piecesOf(edi);
        Acknowledgement acknowledgement =
                Acknowledgement.of(pieces.get(0).within().orElseThrow(), lenient, NOW);
        for (Piece piece : pieces) {
            if (piece instanceof Piece.Transaction transaction) {
                boolean held = transaction.faults().stream().anyMatch(fault -> !lenient || !fault.isPardonable());
                acknowledgement.add(
                        transaction,
                        held
                                ? REJECTED
                                : transaction.index() < results.length ? results[transaction.index()] : ACCEPTED);
            } else if (piece instanceof Piece.Leftover leftover) {
                acknowledgement.add(leftover);
            }
        }
        byte[] unnumbered = acknowledgement.finish().orElse(new byte[0]);
        return new String(
                Acknowledgement.numbered(
                        Content.of(unnumbered), (counter, width) -> width == 9 ? "000000042" : "43", NOW),
                ISO_8859_1);
    }

    private static String results(String answer) {
        return answer.lines()
                .filter(line -> line.matches("(AK[59]|UC[IFM]).*"))
                .map(line -> line.replaceAll("[~']|\\+NORTH:14\\+SHOP:ZZ|\\+ORDERS:D:96A:UN", ""))
                .collect(Collectors.joining(" "));
    }

    @Test
    void a997GoesBackInTheSendersDelimitersAndVersion() throws IOException {
        String edi = X12.replace("*U*00401*", "*^*00501*")
                .replace("004010", "005010")
                .replace('*', '|');

        assertThat(answer(edi, false, ACCEPTED, UNSUPPORTED)).isEqualTo("""
                ISA|00|          |00|          |ZZ|SHOP           |01|NORTH          |260304|0506|^|00501|000000042|0|T|>~
                GS|FA|SALES|BUYING|20260304|0506|43|X|005010~
                ST|997|0001~
                AK1|PO|3|005010~
                AK2|850|0001~
                AK5|A~
                AK2|850|0002~
                AK5|R|1~
                AK9|P|2|2|1~
                SE|8|0001~
                GE|1|43~
                IEA|1|000000042~
                """);
    }

    @Test
    void soDoesAContrl() throws IOException {
        assertThat(answer(EDIFACT.replace("? '", "?*'").replace("UNOC:3", "UNOC:4"), false, REJECTED))
                .isEqualTo("""
                UNA:+.?*'
                UNB+UNOC:4+SHOP:ZZ+NORTH:14+20260304:0506+43++++++1'
                UNH+1+CONTRL:4:1:UN'
                UCI+R7+NORTH:14+SHOP:ZZ+7'
                UCM+1+ORDERS:D:96A:UN+4+18'
                UCM+2+ORDERS:D:96A:UN+7'
                UNT+5+1'
                UNZ+1+43'
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SE*4*0001  | SE*3*0009 | false | AK5*R*4*3 AK5*A AK9*P*2*2*1
            SE*4*0001  | SE*3*0001 | true  | AK5*E*4 AK5*A AK9*E*2*2*2
            *0002      | *0001     | false | AK5*A AK5*R*23 AK9*P*2*2*1
            SE*4*0002~ | ""        | true  | AK5*A AK5*R*2 AK9*P*2*2*1
            GE*2*3     | GE*5*4    | false | AK5*R AK5*R AK9*R*5*2*0*5*4
            GE*2*3~    | ""        | true  | AK5*R AK5*R AK9*R*2*2*0*3
            IEA*1      | IEA*2     | true  | AK5*E AK5*E AK9*E*2*2*2
            GS*PO      | GS*PO*BUYING*SALES*1*1*9*X*004010~GE*0*9~GS*PO | true | AK9*R*0*0*0 AK5*E AK5*E AK9*E*2*2*2
            UNT+4+1    | UNT+5+1   | false | UCI+R7+7 UCM+1+4+29+UNT UCM+2+7
            UNT+4+1    | UNT+4+9   | true  | UCI+R7+7 UCM+1+7+28+UNT UCM+2+7
            UNZ+2+R7   | UNZ+3+R7  | false | UCI+R7+4+29+UNZ
            UNZ+2+R7'  | ""        | true  | UCI+R7+4+13+UNZ
            UNH+2      | UNG+ORDERS+A+B+1:1+G'UNH+2 | true | UCI+R7+7 UCM+1+7 UCF+G+A+B+4+13+UNE
            """)
    void eachFaultHasItsCode(String sound, String faulty, boolean lenient, String expected) throws IOException {
        String edi = sound.startsWith("UN") ? EDIFACT : X12;

        assertThat(results(answer(edi.replace(sound, faulty), lenient))).isEqualTo(expected);
    }

    @Test
    void eachGroupHasIts997() throws IOException {
        String group = X12.substring(X12.indexOf("GS*"), X12.indexOf("IEA"));
        String edi = X12.replace("IEA*1", group + group.replace("004010", "003040") + "IEA*3");

        assertThat(answer(edi, false).lines().filter(line -> line.matches("(GS|ST|GE|IEA).*")))
                .containsExactly(
                        "GS*FA*SALES*BUYING*20260304*0506*43*X*004010~",
                        "ST*997*0001~",
                        "ST*997*0002~",
                        "GE*2*43~",
                        "GS*FA*SALES*BUYING*260304*0506*43*X*003040~",
                        "ST*997*0001~",
                        "GE*1*43~",
                        "IEA*2*000000042~");
    }

    @Test
    void anAcknowledgementIsNeverAcknowledged() throws IOException {
        String onlyTa1 = X12.replaceFirst("(?s)GS.*IEA\\*1", "TA1*000000001*260101*0900*A*000~IEA*0");

        for (String edi :
                List.of(answer(X12, false), answer(EDIFACT, false), X12.replace("ST*850", "ST*999"), onlyTa1)) {
            assertThat(answer(edi, false)).isEmpty();
        }
    }
}
