package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

class AnswerTest {
    private static final String CARD = "Date,Description,Amount\n2026-03-02,Bakery,45.00\n";

    @TempDir
    Path folder;

    @Test
    void aLayoutIsAskedAboutOnce() throws Exception {
        InProcess waybill = new InProcess(folder.resolve("home"));
        waybill.run("init");
        waybill.drop("statements/march.csv", CARD);
        waybill.drain();
        String id = waybill.idOf("march.csv");
        assertThat(waybill.run("show", id).out()).contains("waybill answer " + id + " out|in");

        assertThat(waybill.run("answer", id, "yes").err())
                .contains("Is 45.00 on line 2 money in or out?", "answer " + id + " out|in");
        assertThat(waybill.run("answer", id, "out").exit()).isZero();
        waybill.drop("statements/april.csv", CARD.replace("03-02,Bakery,45", "04-02,Garage,7"));
        waybill.drain();

        assertThat(waybill.sql("select amount from statement_entry order by booking_date").stream()
                        .map(Double::valueOf))
                .containsExactly(-45.0, -7.0);
    }

    @Test
    void aDraftKeepsTheEncodingAndThePreviewReadsByIt() throws Exception {
        InProcess waybill = new InProcess(folder.resolve("home"));
        waybill.run("init");
        String file = Files.writeString(
                        folder.resolve("card.csv"), CARD.replace("Bakery", "Žito"), Charset.forName("ISO-8859-2"))
                .toString();

        assertThat(waybill.run("preview", file, "--format", "statements", "--encoding", "latin2")
                        .err())
                .contains("in or out?", "--draft statements/mybank");
        assertThat(waybill.run("preview", file, "--draft", "statements/card", "--encoding", "latin2")
                        .out())
                .contains("CHECK: Is 45.00");
        assertThat(waybill.run("preview", file, "--format", "statements").out())
                .contains("statements/card", "Žito", "1 entry, in 0, out 45.00.");
    }
}
