package waybill.app.partners;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

/** A server that removes a file once it has been read, so that the bus holds the only copy. */
class MailboxServerTest {
    private InProcess waybill;
    private FtpMailbox mailbox;

    @BeforeEach
    void start(@TempDir Path home) throws IOException {
        mailbox = new FtpMailbox();
        waybill = new InProcess(home);
        waybill.settings.putAll(mailbox.settings("vendor"));
        waybill.write(
                "config/routes/remote.yaml",
                "- route: {id: remote, from: {uri: 'remote:vendor?poll=0s', steps: [to: 'folder:out']}}");
    }

    @AfterEach
    void stop() throws IOException {
        mailbox.close();
    }

    @Test
    void aDownloadOutlivesAFailedBatchAndARestart() throws Exception {
        mailbox.files.put("a.txt", "one");
        mailbox.mishaps.add((name, text) -> {
            rename("waybill_trace", "away");
            return text;
        });
        waybill.settings.put("drain.patience", "1s");
        assertThat(waybill.run("run", "--drain").exit()).isNotZero();
        rename("away", "waybill_trace");
        assertThat(waybill.states()).isEmpty();
        assertThat(mailbox.files).isEmpty();

        mailbox.files.put("a.txt", "two");
        assertThat(waybill.drain().exit()).isZero();

        assertThat(waybill.states()).containsExactly("a.txt|delivered", "a.txt|delivered");
        assertThat(texts("outbox/out")).containsExactlyInAnyOrder("one", "two");
        assertThat(texts("archive")).containsExactly("one", "two");
    }

    @Test
    void whatDidNotArriveWholeIsParkedUnlessItCanBeHadAgain() throws Exception {
        mailbox.files.putAll(Map.of(
                "1-cut", "abcdef", "2-again", "ghijkl", "3-longer", "mno", "4-followed", "pqrstu", "5-replaced", "v"));
        mailbox.mishaps.add((name, text) -> "abc");
        mailbox.mishaps.add((name, text) -> putBack(name, text, "ghi"));
        mailbox.mishaps.add((name, text) -> "mno!");
        mailbox.mishaps.add((name, text) -> putBack(name, "another", "pq"));
        mailbox.mishaps.add((name, text) -> putBack(name, "next", text));
        try (Bus bus = waybill.start()) {
            await().atMost(Waybill.PATIENCE)
                    .until(() -> waybill.sql("select id from waybill_message where state != 'pending'")
                                    .size()
                            == 7);
        }

        assertThat(waybill.sql("select name from waybill_message where state = 'parked' order by name"))
                .containsExactly("1-cut", "3-longer", "4-followed", "5-replaced");
        assertThat(waybill.run("show", waybill.idOf("1-cut")).out()).contains("after 3 bytes", "announced 6");
        assertThat(texts("outbox/out")).containsExactlyInAnyOrder("ghijkl", "another", "next");
        assertThat(texts("archive")).containsExactlyInAnyOrder("abc", "ghijkl", "mno!", "pq", "another", "v", "next");
    }

    @Test
    void everyEntryIsTakenOrNamed() throws Exception {
        mailbox.files.put("Müller.txt", "latin");
        mailbox.files.put(new String("Åsa.txt".getBytes(UTF_8), ISO_8859_1), "unicode");
        mailbox.extraListingLines.addAll(List.of(
                "total 3",
                "drwxr-xr-x 1 u g 1 Jan 1 2026 folder",
                "lrwxrwxrwx 1 u g 1 Jan 1 2026 link.txt -> elsewhere",
                "-rw-r--r-- 1 u g 1 Jan 1 2026 ghost?.txt",
                "BATCH 7 odd.txt"));
        try (Bus bus = waybill.start()) {
            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(() -> assertThat(waybill.states())
                            .containsExactly("M%FCller.txt|delivered", "Åsa.txt|delivered"));
            await().atMost(Waybill.PATIENCE)
                    .untilAsserted(() -> assertThat(waybill.run("status").out())
                            .contains("link.txt is left", "ghost?.txt is left", "BATCH 7 odd.txt is left")
                            .doesNotContain("total 3", "folder is left"));
        }
    }

    private String putBack(String name, String text, String sent) {
        mailbox.files.put(name, text);
        return sent;
    }

    private void rename(String table, String name) {
        try {
            waybill.sql("alter table " + table + " rename to " + name);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** With those in hidden folders, so that a download that is left over shows. */
    private List<String> texts(String folder) throws IOException {
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Files.createDirectories(waybill.home.resolve(folder)))) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                texts.add(Files.readString(file));
            }
        }
        return texts;
    }
}
