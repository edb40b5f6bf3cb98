package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static waybill.formats.edi.internal.Samples.EDIFACT;
import static waybill.formats.edi.internal.Samples.NOW;
import static waybill.formats.edi.internal.Samples.X12;
import static waybill.formats.edi.internal.Samples.textOf;
import static waybill.formats.edi.internal.Samples.toEdi;
import static waybill.formats.edi.internal.Samples.toXml;
import static waybill.formats.edi.internal.Samples.wrapped;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;

class XmlToEdiTest {
    private static String x12(String segments) {
        return "<X12><Interchange><ISA><ISA06>SHOP</ISA06><ISA08>NORTH</ISA08></ISA><Group><GS><GS01>PR</GS01><GS08>004010</GS08></GS>"
                + "<Transaction><ST><ST01>855</ST01></ST>\n" + segments + "</Transaction></Group></Interchange></X12>";
    }

    private static String edifact(String syntax, String segments) {
        return "<EDIFACT><Interchange><UNB>" + syntax
                + "<UNB02>SHOP</UNB02><UNB03>NORTH</UNB03></UNB><Transaction><UNH><UNH02>ORDRSP</UNH02></UNH>"
                + segments + "</Transaction></Interchange></EDIFACT>";
    }

    @Test
    void whatWasReadIsWrittenByteForByte() throws IOException {
        for (byte[] edi : List.of(
                X12.getBytes(UTF_8),
                EDIFACT.getBytes(ISO_8859_1),
                X12.replace("~\n", "\r\n").getBytes(UTF_8),
                X12.replace('~', '\u0085').getBytes(ISO_8859_1),
                X12.replace('>', '\u001F').getBytes(UTF_8),
                X12.replace("GS*PO", "TA1*1*260101*0900*A*000~\nGS*PO").getBytes(UTF_8))) {
            assertThat(new String(toEdi(toXml(Content.of(edi))), ISO_8859_1)).isEqualTo(new String(edi, ISO_8859_1));
        }
    }

    @Test
    void paddingDatesNumbersAndTrailersAreFilledIn() throws IOException {
        assertThat(toEdi(x12("<BAK><BAK03>A1</BAK03></BAK><SE><SE01>99</SE01></SE>")))
                .asString(UTF_8)
                .isEqualTo(
                        "ISA*00*          *00*          *ZZ*SHOP           *ZZ*NORTH          *260304*0506*U*00401*000000042*0*P*>~"
                                + "GS*PR***20260304*0506*43**004010~ST*855*0001~BAK***A1~SE*3*0001~GE*1*43~IEA*1*000000042~");
        assertThat(toEdi(edifact("", "<FTX><FTX04.2>é+'?:</FTX04.2></FTX>")))
                .asString(ISO_8859_1)
                .isEqualTo(
                        "UNA:+.? 'UNB+UNOC:3+SHOP+NORTH+260304:0506+43'UNH+1+ORDRSP'FTX++++:é?+?'???:'UNT+3+1'UNZ+1+43'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <MSG><MSG01>2*4</MSG01></MSG>               | MSG01 is "2*4", which holds the delimiter *
            <MSG><MSG01>a&#10;b</MSG01></MSG>           | holds a line end
            <MSG><MSG01>a</MSG01><MSG01>b</MSG01></MSG> | MSG01 is there twice
            <MSG><PID01>a</PID01></MSG>                 | <PID01> is no element of MSG
            <MSG><MSG01><b/></MSG01></MSG>              | give it only text
            <MSG>a</MSG>                                | the text "a" is in no element
            <Loop/>                                     | <Loop> is no segment
            <GE/>                                       | cannot stand inside a transaction
            """)
    void whatCannotBeWrittenIsRefusedWithItsLine(String segment, String reason) {
        assertThatThrownBy(() -> toEdi(x12(segment)))
                .hasMessageStartingWith("line 2: ")
                .hasMessageContaining(reason);
    }

    @Test
    void soIsAnEnvelopeThatCannotHoldIt() {
        assertThatThrownBy(() -> toEdi(x12("").replace("SHOP", "S".repeat(16)))).hasMessageContaining("room for 15");
        assertThatThrownBy(() -> toEdi(x12("").replace("SHOP", "")))
                .hasMessageContaining("both the sender and the receiver");
        assertThatThrownBy(() -> toEdi(x12("").replace("<Interchange>", "<Interchange segmentTerminator='*'>")))
                .hasMessageContaining("must differ");
        assertThatThrownBy(() -> toEdi(edifact("<UNB01>UNOA</UNB01>", "<FTX><FTX01>é</FTX01></FTX>")))
                .hasMessageContaining("US-ASCII lacks");
        assertThatThrownBy(() -> toEdi("<Order/>")).hasMessageContaining("not <X12> or <EDIFACT>");
    }

    @Test
    void anyValuesSurviveAnyDelimitersAndWrapping() throws IOException {
        Random random = new Random(1);
        for (int run = 0; run < 300; run++) {
            List<Character> marks =
                    new ArrayList<>("+:*?'|!^~#".chars().mapToObj(c -> (char) c).toList());
            Collections.shuffle(marks, random);
            Delimiters delimiters = new Delimiters(
                    Standard.EDIFACT,
                    marks.get(0),
                    marks.get(1),
                    marks.get(2),
                    marks.get(3),
                    '.',
                    marks.get(4),
                    "",
                    true);
            Fields segment = new Fields("FTX");
            for (int values = 0; values < 6; values++) {
                String alphabet = "+:*?'|!^~#<& UNBé東";
                segment.put(
                        new Fields.Place(1 + random.nextInt(4), 1 + random.nextInt(3), 1 + random.nextInt(3)),
                        random.ints(1 + random.nextInt(8), 0, alphabet.length())
                                .mapToObj(at -> alphabet.substring(at, at + 1))
                                .collect(Collectors.joining()));
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            EdiWriter writer = new EdiWriter(
                    out, delimiters, new Fields("UNB", "", "A", "B").set(1, "UNOY", "4"), (counter, width) -> "1", NOW);
            writer.open(Level.TRANSACTION, new Fields("UNH", "", "ORDERS"));
            writer.write(segment);
            writer.close();
            writer.close();
            Content edi = Content.of(wrapped(out.toString(UTF_8), 20 + random.nextInt(80)));

            try (SegmentReader reader = new SegmentReader(edi)) {
                reader.next();
                reader.next();
                assertThat(requireNonNull(reader.next()).fields().values())
                        .as(textOf(edi))
                        .isEqualTo(segment.values());
            }
            assertThat(toEdi(toXml(edi).replaceFirst("CRLF", "none")))
                    .asString(UTF_8)
                    .isEqualTo(out.toString(UTF_8));
        }
    }
}
