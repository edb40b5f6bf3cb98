package waybill.connectors.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.connectors.Bodies;
import waybill.connectors.Home;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.delivery.Arrival;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

class FolderSourceTest {
    @TempDir
    Path root;

    private Instant now = Instant.parse("2026-01-02T03:04:05Z");
    private Path inbox;
    private Health health;
    private boolean withSubfolders;

    @Test
    void filesSettleTogetherOnTheBusClockHoweverOldTheyClaimToBe() throws IOException {
        FolderSource source = source(Duration.ofSeconds(2), null);
        for (int i = 0; i < 50; i++) {
            Files.setLastModifiedTime(Files.writeString(inbox.resolve(i + ".xml"), "x"), FileTime.fromMillis(0));
        }
        assertThat(source.take()).isEmpty();
        assertThat(source.isHoldingBack()).isTrue();

        now = now.plusSeconds(2);

        assertThat(source.take()).hasSize(50);
    }

    @Test
    void aFileThatIsStillGrowingStartsItsWaitAgain() throws IOException {
        FolderSource source = source(Duration.ofSeconds(2), null);
        Path file = Files.writeString(inbox.resolve("slow.xml"), "half");
        source.take();
        now = now.plusSeconds(5);
        Files.writeString(file, " and half", StandardOpenOption.APPEND);
        assertThat(source.take()).isEmpty();

        now = now.plusSeconds(2);

        assertThat(source.take())
                .singleElement()
                .satisfies(taken -> assertThat(taken.body().size()).isEqualTo(13));
    }

    @Test
    void unfinishedFilesAreLeftAndOtherTypesAreRefused() throws IOException {
        FolderSource source = source(Duration.ZERO, null);
        for (String name :
                List.of(".a.xml", "a.xml.tmp", "a.PART", "a.xml.filepart", "~$a.xlsx", "Thumbs.db", "A.XML", "a.pdf")) {
            Files.writeString(inbox.resolve(name), "x");
        }
        Files.createFile(inbox.resolve("empty.xml"));
        Files.createSymbolicLink(inbox.resolve("link.xml"), Files.writeString(root.resolve("private"), "x"));
        Files.createDirectory(inbox.resolve("more"));

        assertThat(source.take())
                .extracting(file ->
                        file.name() + ": " + String.valueOf(file.refusal()).split("\\. ")[0])
                .containsExactlyInAnyOrder(
                        "A.XML: null",
                        "a.pdf: The route takes only *.xml",
                        "empty.xml: The file is empty",
                        "link.xml: It is a link or a device, and those are never followed");
        assertThat(health.troubles())
                .singleElement()
                .satisfies(notice -> assertThat(notice.cause()).contains("subfolder more"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xml.done", "a.done"})
    void aDoneFileReleasesItsFileAndGoesWithIt(String done) throws IOException {
        FolderSource source = source(Duration.ofSeconds(2), ".done");
        Files.writeString(inbox.resolve("a.xml"), "x");
        source.take();
        now = now.plusSeconds(60);
        assertThat(source.take()).isEmpty();
        Files.createFile(inbox.resolve(done));

        archive(source, source.take());

        assertThat(inbox).isEmptyDirectory();
        assertThat(root.resolve("archive/2026-01-02T030505Z-7-a.xml")).hasContent("x");
    }

    @Test
    void aFileKeepsItsKeyUntilItIsReplaced() throws IOException {
        FolderSource source = source(Duration.ZERO, null);
        Path file = Files.writeString(inbox.resolve("a.xml"), "x");
        Arrival first = source.take().get(0);
        assertThat(source(Duration.ZERO, null).take().get(0).key()).isEqualTo(first.key());

        Files.move(Files.writeString(root.resolve("again"), "x"), file, StandardCopyOption.REPLACE_EXISTING);

        assertThat(first.isUnchanged()).isFalse();
        assertThat(source.take().get(0).key()).isNotEqualTo(first.key());
    }

    @Test
    void aFileThatVanishesAfterItWasReadIsNoFault() throws IOException {
        FolderSource source = source(Duration.ZERO, null);
        Path file = Files.writeString(inbox.resolve("a.xml"), "x");
        List<Arrival> batch = source.take();
        Files.delete(file);

        archive(source, batch);

        assertThat(source.take()).isEmpty();
    }

    @Test
    void theLongestNameFitsInTheArchive() throws IOException {
        FolderSource source = source(Duration.ZERO, null);
        Files.writeString(inbox.resolve("n".repeat(251) + ".xml"), "x");

        archive(source, source.take());

        assertThat(root.resolve("archive")).isDirectoryContaining("glob:**nnn.xml");
    }

    @Test
    void filesThatAreOfferedAgainKeepTheirPlaceInTheLine() throws IOException {
        FolderSource source = source(Duration.ZERO, null);
        List<String> names = IntStream.range(0, 2 * Source.BATCH_MESSAGES + 1)
                .mapToObj(i -> (10_000 + i) + ".xml")
                .toList();
        for (String name : names) {
            Files.writeString(inbox.resolve(name), "x");
        }
        source.take();
        assertThat(source.hasBacklog()).isTrue();
        source.take();

        source.release();
        List<Arrival> cutShort = source.take().subList(0, 3);
        archive(source, cutShort);

        assertThat(cutShort).extracting(Arrival::name).isEqualTo(names.subList(0, 3));
        assertThat(source.take()).extracting(Arrival::name).isEqualTo(names.subList(3, Source.BATCH_MESSAGES + 3));
    }

    @Test
    void eachSubfolderHasItsOwnDoneFilesAndDuplicatesAndDeeperOnesAreReported() throws IOException {
        withSubfolders = true;
        FolderSource source = source(Duration.ZERO, ".done");
        for (String place : List.of("", "giro", "savings", "waiting", "giro/2025", ".hidden")) {
            Files.writeString(Files.createDirectories(inbox.resolve(place)).resolve("a.xml"), "x");
            Files.createFile(inbox.resolve(place).resolve(place.equals("waiting") ? "stray.done" : "a.done"));
        }

        List<Arrival> batch = source.take();
        archive(source, batch);

        assertThat(batch)
                .extracting(file -> file.name() + " " + file.headers().get("WaybillFolder"))
                .containsExactlyInAnyOrder("a.xml null", "a.xml giro", "a.xml savings");
        assertThat(batch).extracting(Arrival::fingerprint).doesNotHaveDuplicates();
        assertThat(inbox.resolve("savings")).isEmptyDirectory();
        assertThat(inbox.resolve("waiting").toFile().list()).containsExactly("a.xml");
        assertThat(health.troubles())
                .singleElement()
                .satisfies(notice -> assertThat(notice.cause()).contains("subfolder " + Path.of("giro/2025")));
    }

    private void archive(FolderSource source, List<Arrival> batch) throws IOException {
        source.acknowledge(batch.stream()
                .map(file -> new Receipt<>(file, 7, file.archiveName(7, now)))
                .toList());
    }

    private FolderSource source(Duration settle, String doneSuffix) throws IOException {
        Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);
        health = new Health(clock);
        inbox = Files.createDirectories(root.resolve("inbox/orders"));
        return new FolderSource(
                inbox,
                new FolderRules(List.of("*.xml"), doneSuffix),
                withSubfolders,
                new Surroundings(
                        new Home(root),
                        Names.none(new Home(root)),
                        new Bodies(new Xml(Limits.DEFAULT)),
                        new Database("jdbc:sqlite:" + root.resolve("never-opened.db")),
                        health,
                        clock,
                        settle,
                        1 << 20));
    }

    @Test
    void aFileThatGrowsInTheArchiveComesBackToBeParkedOnce() throws IOException {
        FolderSource source = source(Duration.ZERO, null);
        try (OutputStream writer = Files.newOutputStream(inbox.resolve("a.xml"))) {
            writer.write('x');
            archive(source, source.take());
            writer.write('y');
        }
        now = now.plusSeconds(2);
        assertThat(source.take()).isEmpty();
        now = now.plusSeconds(2);

        List<Arrival> grown = source.take();

        assertThat(grown)
                .singleElement()
                .satisfies(file -> assertThat(file.refusal())
                        .startsWith("The file grew from 1 to 2 bytes after it was taken as message 7."));
        archive(source, grown);
        now = now.plusSeconds(60);
        assertThat(source.take()).isEmpty();
        assertThat(source.isHoldingBack()).isFalse();
    }
}
