package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static waybill.formats.edi.internal.Samples.EDIFACT;
import static waybill.formats.edi.internal.Samples.X12;
import static waybill.formats.edi.internal.Samples.toXml;
import static waybill.formats.edi.internal.Samples.wrapped;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.formats.Content;

class EdiToXmlTest {
    private static Named<Content> file(String name, String text) {
        return named(name, Content.of(text.getBytes(UTF_8)));
    }

    private static List<Named<Content>> savedInOtherWays(String edi) {
        return List.of(
                named("text", Content.of(edi)),
                named("Latin-1", Content.of(edi.getBytes(ISO_8859_1))),
                named("UTF-16", Content.of(("\uFEFF" + edi).getBytes(UTF_16LE))),
                named("UTF-16 without a mark", Content.of(edi.getBytes(UTF_16BE))),
                named("a wrong mark", Content.of(("\u00EF\u00BB\u00BF" + edi).getBytes(ISO_8859_1))),
                file("a mark", "\uFEFF" + edi),
                file("one line", edi.replace("\n", "")),
                file("CR", edi.replace("\n", "\r")),
                file("indented", "\r\n " + edi.replace("\n", " \r\n\r\n\t\u00A0")),
                file("lines as terminators", edi.replaceAll("[~']\n", "\r\n").strip()),
                file("no last terminator", edi.substring(0, edi.length() - 2)),
                file("doubled terminators", edi.replace("A1'", "A1''").replace("0002~", "0002~~")),
                file("Ctrl-Z and NULs", edi + "\n\n\u001A\0\0\0"));
    }

    static List<Named<Content>> x12() {
        List<Named<Content>> all = new ArrayList<>(savedInOtherWays(X12));
        all.addAll(List.of(
                file("collapsed", X12.replaceAll(" +", " ")),
                file("no padding", X12.replace(" ", "")),
                file("no-break spaces", X12.replace("  ", " \u00A0")),
                file(
                        "other delimiters",
                        X12.replace('*', '|').replace('>', '\\').replace('~', '…')),
                file(
                        "control characters",
                        X12.replace('*', '\u001D').replace('>', '\u001F').replace("~\n", "\u001C")),
                named("0x85", Content.of(X12.replace('~', '\u0085').getBytes(ISO_8859_1)))));
        return all;
    }

    static List<Named<Content>> edifact() {
        List<Named<Content>> all = new ArrayList<>(savedInOtherWays(EDIFACT));
        all.removeIf(form -> form.getName().equals("lines as terminators"));
        all.addAll(List.of(
                file("no UNA", EDIFACT.substring(10)),
                file("an asterisk in UNA", EDIFACT.replace("? '", "?*'")),
                file("UNA without its space", EDIFACT.replace("? '", "?'")),
                file("UTF-8", EDIFACT.replace("UNOC", "UNOY"))));
        return all;
    }

    /** Without what tells how it was written. */
    private static String valuesOf(Content edi) throws IOException {
        return toXml(edi).replaceAll("<Interchange .*?\">|<ISA16>.*</ISA16>|UNO[CY]", "");
    }

    @Test
    void segmentsAreFlatAndEachStandsOnTheLineOfItsNumber() throws IOException {
        List<String> lines = toXml(Content.of(X12)).lines().toList();

        assertThat(lines.get(0))
                .startsWith("<X12><Interchange elementSeparator=\"*\" componentSeparator=\"&gt;\"")
                .contains("<ISA03>00</ISA03><ISA05>01</ISA05><ISA06>NORTH</ISA06>");
        assertThat(lines.get(2)).startsWith("<Transaction type=\"850\"><ST n=\"3\">");
        assertThat(lines.get(4))
                .isEqualTo("<PO1 n=\"5\"><PO101>1</PO101><PO102>2</PO102><PO103>EA</PO103><PO103.2>1</PO103.2>"
                        + "<PO104>9.95</PO104><PO106>VP</PO106><PO107>Válve</PO107></PO1>");
        assertThat(toXml(Content.of(EDIFACT))).contains("<IMD01>F</IMD01><IMD03.4>Válve 1+1: it's ?</IMD03.4></IMD>");
    }

    @ParameterizedTest
    @MethodSource("x12")
    void x12ReadsTheSameHoweverItIsSaved(Content edi) throws IOException {
        assertThat(EdiDetector.isEdi(edi)).isTrue();
        assertThat(valuesOf(edi)).isEqualTo(valuesOf(Content.of(X12)));
    }

    @ParameterizedTest
    @MethodSource("edifact")
    void edifactReadsTheSameHoweverItIsSaved(Content edi) throws IOException {
        assertThat(EdiDetector.isEdi(edi)).isTrue();
        assertThat(valuesOf(edi)).isEqualTo(valuesOf(Content.of(EDIFACT)));
    }

    @Test
    void wrappingAtAnyColumnChangesNothing() throws IOException {
        for (String edi : List.of(X12 + X12, EDIFACT + EDIFACT)) {
            for (int width = 20; width < 135; width++) {
                Content file = Content.of(wrapped(edi, width));
                assertThat(EdiDetector.isEdi(file)).isTrue();
                assertThat(valuesOf(file)).as("at %d", width).isEqualTo(valuesOf(Content.of(edi)));
            }
        }
    }

    @Test
    void aFoldedLineIsNoLostTerminator() throws IOException {
        String folded = X12.replace("N1*BY*LISA*92*7", "N1*BY*" + "L".repeat(74) + "ISA*92*7")
                .replaceAll("(.{80})", "$1\n");

        assertThat(toXml(Content.of(folded))).contains("LLISA</N102><N103>92</N103>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*T*~\n", "*T~\n", "*T*~"})
    void withoutIsa16ThereAreNoComponents(String end) throws IOException {
        assertThat(toXml(Content.of(X12.replace("*T*>~\n", end)))).contains("<PO103>EA&gt;1</PO103>");
    }

    @ParameterizedTest
    @CsvSource({
        "UNOC,ISO-8859-1,NESCAFÉ®",
        "UNOC,windows-1252,5 €",
        "UNOA,ISO-8859-1,Müller",
        "UNOD,ISO-8859-2,Łódź",
        "UNOE,ISO-8859-5,Чай",
        "UNOY,UTF-8,東京"
    })
    void unbNamesTheCharacterSet(String id, String charset, String text) throws IOException {
        byte[] edi = EDIFACT.replace("UNOC", id).replace("Válve", text).getBytes(Charset.forName(charset));

        assertThat(toXml(Content.of(edi))).contains(">" + text + " 1+1");
    }

    @Test
    void bytesThatAreNotInThatSetAreRefused() {
        assertThatThrownBy(
                        () -> toXml(Content.of(EDIFACT.replace("UNOC", "UNOY").getBytes(ISO_8859_1))))
                .hasMessageContaining("line 5, segment 4 (IMD): it has bytes that are no characters in \"UNOY\"");
    }

    @Test
    void elementsRepeatOnlyInVersionsThatKnowRepetition() throws IOException {
        String x12 = X12.replace("*U*", "*^*").replace("LISA", "A^B");
        String edifact = EDIFACT.replace("? '", "?*'").replace("+A2", "+A*B?*C");

        assertThat(toXml(Content.of(x12))).contains("<N102>A^B</N102>");
        assertThat(toXml(Content.of(x12.replace("*00401*", "*00501*")))).contains("<N102>A</N102><N102>B</N102>");
        assertThat(toXml(Content.of(edifact))).contains("<BGM02>A*B*C</BGM02>");
        assertThat(toXml(Content.of(edifact.replace("UNOC:3", "UNOC:4"))))
                .contains("<BGM02>A</BGM02><BGM02>B*C</BGM02>");
    }

    @Test
    void aQuestionMarkThatReleasesNothingIsText() throws IOException {
        assertThat(toXml(Content.of(EDIFACT.replace("+A2", "+Why? So")))).contains(">Why? So<");
    }

    @Test
    void aWrongCountIsRefusedUnlessItsSenderIsLenient() throws IOException {
        Content edi = Content.of(X12.replace("SE*4*0002", "SE*5*0002"));
        List<String> notes = new ArrayList<>();
        ByteArrayOutputStream xml = new ByteArrayOutputStream();

        assertThatThrownBy(() -> EdiToXml.convert(edi, Leniency.of("SOUTH"), notes::add, xml))
                .hasMessageContainingAll(
                        "segment 10 (SE): SE01 is \"5\", but the count of segments is 4.", "\"NORTH\"");
        EdiToXml.convert(edi, Leniency.of("SOUTH, NORTH"), notes::add, xml);

        assertThat(notes).singleElement().asString().contains("SE01 is \"5\"");
        assertThat(xml.toString(UTF_8)).contains("type=\"850\" lenient=\"true\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<a>ISA*00*</a>",
                " \n<a/>",
                "ISA,Amount\n1,2\n",
                "UNAVAILABLE",
                "{\"edi\": \"UNB+UNOA:3+A+B'\"}"
            })
    void otherContentIsNotTakenForEdi(String text) throws IOException {
        assertThat(EdiDetector.isEdi(Content.of(text))).isFalse();
    }
}
