package waybill.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

class PackedFilesTest {
    private static final String A = Homes.ledgerRow(1, "$1.00");
    private static final String B = Homes.ledgerRow(2, "$2.00");

    private InProcess waybill;

    @BeforeEach
    void makeHome(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.run("init");
        waybill.write("config/routes/ledger.yaml", """
                - route:
                    id: ledger
                    from:
                      uri: inbox:ledger
                      steps:
                        - split:
                            expression: {language: {language: unpack, expression: IBM437}}
                            steps: [to: 'records:ledger', to: 'table:ledger']
                """);
    }

    @Test
    void eachEntryIsAMessageAndALargeOneIsRetriedFromItsArchive() throws Exception {
        waybill.settings.put("limit.document-size", "1MB");
        waybill.drop("ledger/1.csv", A);
        drop(
                "2.zip",
                zip(Map.of(
                        "2026/März.csv", (B + Homes.ledgerRow(3, "bad")).getBytes(UTF_8),
                        "large.csv", (A + Homes.ledgerRow(4, "$4.00").repeat(30_000)).getBytes(UTF_8),
                        "inner.csv.gz", gzip(Homes.ledgerRow(5, "$8.00")),
                        "__MACOSX/._a.csv", new byte[9],
                        ".DS_Store", new byte[9])));
        waybill.drain();
        assertThat(waybill.states())
                .containsExactlyInAnyOrder(
                        "1.csv|delivered",
                        "2.zip|delivered",
                        "März.csv|delivered",
                        "März.csv:2|parked",
                        "large.csv|parked",
                        "inner.csv.gz|parked");
        assertThat(show("März.csv")).contains("2 read = 1 written", "2026/März.csv in 2.zip");
        assertThat(show("inner.csv.gz")).contains("archive inside an archive");
        assertThat(show("large.csv")).contains("1 of its 30001 rows was loaded by message 1");
        assertThat(waybill.sql("select count(*) from waybill_body where length(content) > 100000"))
                .containsExactly("0");

        waybill.run("retry", waybill.idOf("large.csv"), "--new-rows");
        waybill.run("retry", waybill.idOf("inner.csv.gz"));
        waybill.run(
                "retry",
                waybill.idOf("März.csv:2"),
                "--body",
                waybill.write("row", Homes.ledgerRow(3, "$16.00")).toString());
        waybill.drain();

        assertThat(waybill.states()).contains("inner.csv|delivered").allMatch(state -> state.endsWith("|delivered"));
        assertThat(waybill.sql("select count(*), sum(dpst_amt) from ledger")).containsExactly("30004|120027");
        assertThat(waybill.run("audit", "--deep").out()).contains("The audit agrees");
    }

    @Test
    void aBadArchiveIsParkedWhole() throws Exception {
        waybill.settings.putAll(Map.of("limit.unpacked-size", "1MB", "limit.archive-entries", "2"));
        byte[] good = zip(Map.of("a.csv", A.getBytes(UTF_8), "b.csv", B.getBytes(UTF_8)));
        int lastListed = new String(good, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        byte[] gzip = gzip(A + B);
        drop("cut.zip", Arrays.copyOf(good, lastListed));
        drop("cut.gz", Arrays.copyOf(gzip, gzip.length - 2));
        drop("damaged.zip", flipped(good, lastListed + 16));
        drop("encrypted.zip", flipped(good, lastListed + 8));
        drop("bomb.zip", zip(Map.of("a.csv", new byte[2 << 20])));
        drop("bomb.gz", gzip(" ".repeat(2 << 20)));
        drop("many.zip", zip(Map.of("a", gzip, "b", gzip, "c", gzip)));
        drop("empty.zip", zip(Map.of()));
        waybill.drain();

        assertThat(waybill.states()).hasSize(8).allMatch(state -> state.endsWith("|parked"));
        assertThat(List.of(show("cut.zip"), show("cut.gz"), show("damaged.zip")))
                .allMatch(story -> story.contains("cut or damaged"));
        assertThat(List.of(show("bomb.zip"), show("bomb.gz"))).allMatch(story -> story.contains("limit.unpacked-size"));
        assertThat(show("encrypted.zip")).contains("b.csv is encrypted");
        assertThat(show("many.zip")).contains("limit.archive-entries");
        assertThat(show("empty.zip")).contains("holds no files");
        assertThat(waybill.sql("select count(*) from ledger")).containsExactly("0");
    }

    private String show(String name) throws SQLException {
        return waybill.run("show", waybill.idOf(name)).out().replaceAll("\\s+", " ");
    }

    private void drop(String name, byte[] bytes) throws IOException {
        Files.write(
                Files.createDirectories(waybill.home.resolve("inbox/ledger")).resolve(name), bytes);
    }

    private static byte[] flipped(byte[] bytes, int place) {
        byte[] changed = bytes.clone();
        changed[place] ^= 1;
        return changed;
    }

    private static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, Charset.forName("IBM437"))) {
            for (String name : new TreeSet<>(entries.keySet())) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(entries.get(name));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
