package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

class PreviewTest {
    private static final String EXPORT = """
            Account 12 345

            Booking date;Counterparty;Description;Amount;Balance
            13/03/2026;Ann Lee;Gift;1.250,00;1.250,00
            02/04/2026;Waterworks;"Bill; March";-80,25;1.169,75
            """;

    @TempDir
    Path folder;

    @Test
    void jsonNeedsNoHomeAndKeepsCellsAsWritten() throws IOException {
        InProcess waybill = new InProcess(folder.resolve("home"));

        Waybill.Result result = waybill.run("preview", write("a,b\n 007,\"x\ny\"\n,\n"), "--json");

        assertThat(result.json())
                .hasToString("{\"columns\":[\"a\",\"b\"],\"rows\":[[\" 007\",\"x\\ny\"],[\"\",\"\"]]}");
        assertThat(waybill.home).doesNotExist();
    }

    @Test
    void aFirstRowOfDataIsNoHeader() throws IOException {
        assertThat(new InProcess(folder)
                        .run("preview", write("02/22/09;Ann;1,50\n"), "--json")
                        .json())
                .hasToString("{\"columns\":[\"1\",\"2\",\"3\"],\"rows\":[[\"02/22/09\",\"Ann\",\"1,50\"]]}");
    }

    @Test
    void aDraftReadsItsFileAndIsNeverOverwritten() throws IOException {
        InProcess waybill = new InProcess(folder.resolve("home"));
        String file = write(EXPORT);

        assertThat(waybill.run("preview", file, "--draft", "ledger/mybank").out())
                .contains("dateOrder: day-first", "decimalMark: comma", "CHECK");
        assertThat(waybill.run("preview", file, "--format", "ledger").out())
                .contains(
                        "The format is ledger/mybank",
                        "2026-04-02",
                        "Waterworks",
                        "depositAmount: 1250.00",
                        "paymentAmount: 80.25");
        assertThat(waybill.run("preview", file, "--draft", "ledger/mybank").err())
                .contains("is already there");
    }

    @Test
    void aFileThatWouldBeParkedFailsWithTheReason() throws IOException {
        Waybill.Result result = new InProcess(folder).run("preview", write(""), "--format", "ledger");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.err()).contains("The file is empty");
    }

    private String write(String text) throws IOException {
        return Files.writeString(folder.resolve("export.csv"), text).toString();
    }
}
