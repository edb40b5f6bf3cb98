package waybill.app.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

class BackupTest {
    private static final String WAITING_ROUTES = """
            - from:
                uri: inbox:asks
                steps:
                  - to: {uri: "wait:answer", parameters: {key: "${body}", then: "direct:on"}}
            - from:
                uri: inbox:replies
                steps:
                  - to: {uri: "signal:answer", parameters: {key: "${body}"}}
            - from:
                uri: direct:on
                steps:
                  - to: folder:out
            """;

    @TempDir
    private Path folder;

    @Test
    void aRestoredHomeHasItsQueuedWaitingAndParkedMessages() throws Exception {
        InProcess old = new InProcess(folder.resolve("old"));
        old.run("init");
        old.write("config/routes/waits.yaml", WAITING_ROUTES);
        old.drop("orders/good.xml", Homes.order(1, "WXJ-1"));
        old.drain();
        old.drop("orders/bad.xml", Homes.order(2, "WXJ-1").replace("<Quantity>2", "<Quantity>two"));
        old.drain();
        old.drop("asks/café.txt", "7");
        old.drain();
        Files.setPosixFilePermissions(old.write("config/secret", "x"), PosixFilePermissions.fromString("rw-------"));
        Path backup = folder.resolve("backup.tar.gz");
        Path ofRunningBus = folder.resolve("running.tar.gz");
        try (Bus bus = old.start()) {
            assertThat(old.run("backup", ofRunningBus.toString()).out()).contains("The bus paused for");
            assertThat(bus.site().home().data().resolve("snapshot")).doesNotExist();
        }
        assertWhole(ofRunningBus);

        assertThat(old.run("backup", backup.toString()).err()).isEmpty();

        assertThat(old.run("restore", backup.toString()).err()).contains("is not empty");
        Path restored = assertWhole(backup);
        assertThat(Files.getPosixFilePermissions(restored.resolve("config/secret")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    /** The file is a home as the first release stored it, and is never made again. */
    @Test
    void aHomeInTheFirstFormatOpens() throws Exception {
        assertWhole(Path.of("src/test/resources/format-1.tar.gz"));
    }

    @Test
    void aDamagedOrNewerBackupRestoresNothing() throws Exception {
        byte[] whole = Files.readAllBytes(Path.of("src/test/resources/format-1.tar.gz"));
        assertRefused(Arrays.copyOf(whole, whole.length / 2), "cut short");
        assertRefused(Arrays.copyOf(whole, whole.length - 3), "cut short");
        assertRefused("a letter".getBytes(UTF_8), "no backup");

        byte[] tar = new GZIPInputStream(new ByteArrayInputStream(whole)).readAllBytes();
        tar[new String(tar, 0, 4096, ISO_8859_1).indexOf("\0" + "1\n\0") + 1] = '9';
        ByteArrayOutputStream newer = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(newer)) {
            out.write(tar);
        }
        assertRefused(newer.toByteArray(), "newer Waybill (format 9");
    }

    private void assertRefused(byte[] backup, String words) throws IOException {
        InProcess waybill = new InProcess(folder.resolve("refused"));
        assertThat(waybill.run(
                                "restore",
                                Files.write(folder.resolve("bad"), backup).toString())
                        .err())
                .contains(words);
        assertThat(waybill.home).isEmptyDirectory();
    }

    private Path assertWhole(Path backup) throws Exception {
        InProcess waybill = new InProcess(folder.resolve("from " + backup.getFileName()));
        assertThat(waybill.run("restore", backup.toString()).err()).isEmpty();
        assertThat(waybill.states()).containsExactly("good.xml|delivered", "bad.xml|parked", "café.txt|waiting");

        waybill.drop("replies/reply", "7");
        waybill.drop("orders/again.xml", Homes.order(1, "WXJ-1"));
        waybill.drain();
        assertThat(waybill.states()).contains("café.txt|delivered", "again.xml|duplicate");
        Path saved = folder.resolve("saved.xml");
        waybill.run("show", waybill.idOf("bad.xml"), "--save", saved.toString());
        assertThat(saved).content().contains("<Quantity>two");
        try (Bus bus = waybill.start()) {
            assertThat(Api.admin(bus).get("queues/ImportantPOQ/messages").get("items"))
                    .singleElement()
                    .asString()
                    .contains("WXJ-1");
        }
        assertThat(waybill.run("audit").exit()).isZero();
        return waybill.home;
    }
}
