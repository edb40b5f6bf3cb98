package waybill.app.edi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static waybill.app.fixtures.Interchanges.acknowledgementsIn;
import static waybill.app.fixtures.Interchanges.edifact;
import static waybill.app.fixtures.Interchanges.x12;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

/** Has the npm packages node-x12 and edifact read what the bus writes. .ci/run installs them. */
@Tag("slow")
class OtherParsersIT {
    private static final Path MODULES =
            Path.of("../target/npm/node_modules").toAbsolutePath().normalize();
    private static final Path SCRIPT = Path.of("src/test/resources/read-edi.js").toAbsolutePath();

    private InProcess bus;

    @BeforeEach
    void init(@TempDir Path home) {
        assumeTrue(Files.isDirectory(MODULES.resolve("node-x12")), "node-x12 is not in " + MODULES);
        bus = new InProcess(home);
        bus.run("init");
    }

    /** A line for each segment, with | between its elements and / between components; or what the parser complains of. */
    private String read(String edi) throws IOException, InterruptedException {
        ProcessBuilder node = new ProcessBuilder("node", SCRIPT.toString())
                .redirectErrorStream(true)
                .redirectInput(Files.writeString(bus.home.resolve("read.edi"), edi, ISO_8859_1)
                        .toFile());
        node.environment().put("NODE_PATH", MODULES.toString());
        Process process = node.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return process.waitFor() == 0 ? out : "refused: " + out;
    }

    @Test
    void theyReadAcknowledgements() throws Exception {
        bus.drop(
                "orders/a.edi",
                x12(1, "A1", "A2").replace("SE*4*0002", "SE*5*0002")
                        + x12(2, "B1")
                                .replace("*U*00401*", "*^*00501*")
                                .replace("004010", "005010")
                                .replace('*', '|')
                                .replace("\n", "")
                        + edifact(3, "C1", "C2").replace("UNT+7+2", "UNT+7+3").replace("NORTH", "N?+S"));
        bus.drain();
        List<String> answers = acknowledgementsIn(bus.home);
        List<String> read = new ArrayList<>();
        for (String answer : answers) {
            read.add(read(answer));
        }

        assertThat(read)
                .noneMatch(text -> text.startsWith("refused"))
                .satisfiesExactlyInAnyOrder(
                        first -> assertThat(first)
                                .contains("AK1|PO|1\nAK2|850|0001\nAK5|A\nAK2|850|0002\nAK5|R|4\nAK9|P|2|2|1\n"),
                        second -> assertThat(second).contains("|^|00501|2|", "AK1|PO|2|005010\n"),
                        third -> assertThat(third)
                                .contains("UCI|3|N+S/14|SHOP/14|7\n", "UCM|2|ORDERS/D/96A/UN|4|28|UNT\nUNT|5|1\n"));
        String sound = answers.stream()
                .filter(text -> text.contains("SE*8*"))
                .findFirst()
                .orElseThrow();
        assertThat(read(sound.replace("SE*8*", "SE*9*")))
                .as("the check can fail")
                .startsWith("refused");
    }

    @Test
    void theyReadWhatIsWrittenFromXml() throws Exception {
        bus.write("config/routes/write.yaml", """
                - route:
                    id: write
                    from:
                      uri: inbox:write
                      steps:
                        - to: edi:from-xml
                        - to: folder:written
                """);
        bus.drop("write/x12", """
                <X12><Interchange><ISA><ISA06>SHOP</ISA06><ISA08>NORTH</ISA08></ISA>
                <Group><GS><GS01>PR</GS01><GS02>SHOP</GS02><GS03>NORTH</GS03><GS07>X</GS07><GS08>004010</GS08></GS>
                <Transaction><ST><ST01>855</ST01></ST><BAK><BAK03>A1</BAK03></BAK></Transaction></Group></Interchange></X12>""");
        bus.drop("write/edifact", """
                <EDIFACT><Interchange><UNB><UNB02>SHOP</UNB02><UNB03>SOUTH</UNB03></UNB><Transaction><UNH><UNH02>ORDRSP</UNH02></UNH>
                <FTX><FTX01>AAI</FTX01><FTX04>Café 1+1: it's so?</FTX04><FTX04.2>More</FTX04.2></FTX></Transaction></Interchange></EDIFACT>""");
        bus.drain();

        assertThat(read(Files.readString(bus.home.resolve("outbox/written/x12"))))
                .startsWith("ISA|00|")
                .contains("|00401|1|", "ST|855|0001\nBAK|||A1\n");
        assertThat(read(Files.readString(bus.home.resolve("outbox/written/edifact"), ISO_8859_1)))
                .startsWith("UNB|UNOC/3|")
                .endsWith("FTX|AAI|||Café 1+1: it's so?/More\nUNT|3|1\nUNZ|1|1\n");
    }
}
