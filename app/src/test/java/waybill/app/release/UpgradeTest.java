package waybill.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;
import waybill.app.internal.upgrade.ShippedList;
import waybill.app.internal.upgrade.Upgrade;
import waybill.routes.ConfigFiles;

/** Takes a home from one small distribution to the next. */
class UpgradeTest {
    private static final String NOTES = "- from: {uri: 'inbox:notes', steps: [to: 'table:notes']}\n";
    private static final String NOTE_TABLE = "create table note (id ${serial}, message_id bigint, words text);\n";

    @TempDir
    private Path folder;

    private Path shipped;
    private Path config;
    private InProcess waybill;

    @BeforeEach
    void makeAHomeFromTheDistribution() throws IOException {
        shipped = folder.resolve("distribution/config");
        waybill = new InProcess(folder.resolve("home"));
        config = waybill.home.resolve("config");
        for (String name : new String[] {"a", "b", "c"}) {
            waybill.write("config/routes/" + name + ".yaml", ship("routes/" + name + ".yaml", route(name, "old")));
        }
        waybill.write("config/migrations/V1__first.sql", ship("migrations/V1__first.sql", "create table one (n int);"));
        Files.copy(shipped.resolve(".shipped"), config.resolve(".shipped"));
    }

    @Test
    void itReplacesWhatWasNeverEditedAndLeavesTheRest() throws Exception {
        waybill.write("config/routes/a.yaml", route("a", "old").replace("\n", "\r\n"));
        waybill.write("config/routes/b.yaml", route("b", "mine"));
        Files.delete(config.resolve("routes/c.yaml"));
        waybill.write("config/waybill.properties", "# mine\n");
        for (String name : new String[] {"a", "b", "c", "d"}) {
            ship("routes/" + name + ".yaml", route(name, "new"));
        }
        ship("migrations/V1__first.sql", "create table changed (n int);");
        Files.writeString(shipped.resolve("waybill.properties"), "# shipped\n");
        String before = ConfigFiles.version(config);

        assertThat(upgrade("--diff").out())
                .containsPattern("replace +config/routes/a.yaml")
                .containsPattern("keep +config/routes/b.yaml +you have your own, and the shipped one has changed")
                .containsPattern("keep +config/routes/c.yaml +you deleted it")
                .containsPattern("add +config/routes/d.yaml")
                .contains("+" + route("a", "new"));
        assertThat(ConfigFiles.version(config)).isEqualTo(before);
        assertThat(ShippedList.offersMore(shipped, config)).isTrue();

        assertThat(upgrade("--apply").exit()).isZero();
        assertThat(config.resolve("routes/a.yaml")).hasContent(route("a", "new"));
        assertThat(config.resolve("routes/b.yaml")).hasContent(route("b", "mine"));
        assertThat(config.resolve("routes/c.yaml")).doesNotExist();
        assertThat(config.resolve("routes/d.yaml")).hasContent(route("d", "new"));
        assertThat(config.resolve("migrations/V1__first.sql")).hasContent("create table one (n int);");
        assertThat(config.resolve("waybill.properties")).hasContent("# mine");
        assertThat(Upgrade.filesIn(waybill.home.resolve("data/upgrade"))).containsOnlyKeys("routes/b.yaml.diff");
        assertThat(waybill.home.resolve("data/upgrade/routes/b.yaml.diff"))
                .content()
                .contains("-" + route("b", "mine"), "+" + route("b", "new"));
        assertThat(ShippedList.offersMore(shipped, config)).isFalse();

        Files.delete(config.resolve("routes/d.yaml"));
        assertThat(upgrade("--apply").out()).containsPattern("keep +config/routes/d.yaml +you deleted it");
    }

    @Test
    void aHomeOfTheFirstReleaseHasNoListAndItsFilesAreKnown() throws Exception {
        waybill = new InProcess(folder.resolve("released"));
        waybill.run("restore", "src/test/resources/format-2.tar.gz");
        Files.delete(waybill.home.resolve("config/routes/ledger-export.yaml"));
        ship("routes/ledger-export.yaml", route("export", "new"));
        ship("routes/ledger.yaml", Files.readString(waybill.home.resolve("config/routes/ledger.yaml")) + "# mended\n");
        Files.delete(shipped.resolve("migrations/V1__first.sql"));
        assertThat(upgrade("--json").out()).contains("the home fails its check as it is", "partner.shop.url");

        Files.delete(waybill.home.resolve("config/routes/own.yaml"));
        assertThat(upgrade("--diff").out())
                .containsPattern("replace +config/routes/ledger.yaml")
                .containsPattern("keep +config/routes/ledger-export.yaml +you deleted it")
                .containsPattern("add +config/routes/a.yaml");
    }

    @Test
    void whatWouldBreakTheHomeIsHeldBackUntilItFits() throws Exception {
        waybill.write("config/routes/mine.yaml", "- from: {uri: 'inbox:d?queue=mine', steps: [to: 'queue:out']}");
        waybill.write("config/tests/mine.yaml", "- {name: old, route: b, input: x, expect: {queues: {old: 1}}}");
        ship("routes/a.yaml", route("a", "new"));
        ship("routes/b.yaml", route("b", "new"));
        ship("routes/d.yaml", route("d", "new"));
        ship("routes/e.yaml", "- from: {uri: 'queue:mine', steps: [to: 'queue:new']}");

        Waybill.Result held = upgrade("--apply");
        assertThat(held.exit()).isOne();
        assertThat(held.out())
                .containsPattern("hold +config/routes/b.yaml .*the case \"old\" fails")
                .containsPattern("hold +config/routes/d.yaml .*takes files from")
                .containsPattern("hold +config/routes/e.yaml .*reads the queue mine too");
        assertThat(config.resolve("routes/a.yaml")).hasContent(route("a", "new"));
        assertThat(config.resolve("routes/b.yaml")).hasContent(route("b", "old"));
        assertThat(config.resolve("routes/d.yaml")).doesNotExist();
        assertThat(waybill.home.resolve("data/upgrade/routes/d.yaml.diff")).exists();

        Files.delete(config.resolve("routes/mine.yaml"));
        Files.delete(config.resolve("tests/mine.yaml"));
        assertThat(upgrade("--apply").out()).contains("Took over 3 files.");
        assertThat(waybill.home.resolve("data/upgrade")).doesNotExist();
    }

    @Test
    void aRunningBusWithMigrationsOfItsOwnTakesAShippedOneAndThenAnotherOfItsOwn() throws Exception {
        waybill.write("config/migrations/V2__two.sql", "create table two (n int);");
        waybill.write("config/migrations/V3__three.sql", "create table three (n int);");
        shipNotes();
        try (Bus bus = waybill.start()) {
            assertThat(upgrade("--apply").out()).contains("Took over 3 files.");
            waybill.drop("notes/first.xml", "<note>hello</note>");
            await().atMost(Duration.ofMinutes(1)).until(() -> waybill.states().contains("first.xml|delivered"));
            assertThat(bus.routes().ids()).contains("notes");
        }

        waybill.write("config/migrations/V4__four.sql", "alter table note add author text default 'nobody';");
        assertThat(waybill.run("check").out()).contains("0 errors, 0 warnings");
        waybill.run("init");
        assertThat(waybill.sql("select words, author from note")).containsExactly("hello|nobody");
        assertThat(waybill.sql("select version from waybill_table_history where type = 'SQL' order by installed_rank"))
                .containsExactly("1", "2", "3", "1.1001", "4");
    }

    @Test
    void aMigrationIsHeldBackFromADatabaseThatHasItsTable() throws Exception {
        waybill.run("init");
        waybill.sql("create table note (mine int)");
        shipNotes();

        assertThat(upgrade("--apply").out())
                .containsPattern("hold +config/migrations/V1.1001__notes.sql .*already has a table note")
                .containsPattern("hold +config/routes/notes.yaml");
        assertThat(waybill.run("init").err()).isEmpty();
    }

    @Test
    void aMigrationIsHeldBackFromATableThatHasItsColumn() throws Exception {
        waybill.run("init");
        waybill.sql("create table ledger (words text)");
        ship("migrations/V1.1001__words.sql", "alter table ledger add column words text;");

        assertThat(upgrade("--apply").out())
                .containsPattern("hold +config/migrations/V1.1001__words.sql .*a column words in ledger");
    }

    @Test
    void everyShippedFileIsListed() throws IOException {
        ShippedList list = ShippedList.of(Path.of("../config"));
        Map<String, byte[]> files = Upgrade.filesIn(Path.of("../config"));

        assertThat(files).containsKey("routes/orders.yaml");
        assertThat(files.entrySet().stream()
                        .filter(file -> !list.has(file.getKey(), file.getValue()))
                        .map(file -> "\n" + ShippedList.lineFor(file.getKey(), file.getValue()) + "\n"))
                .as("Add these lines to config/.shipped, and keep the old ones: by them upgrade knows an unedited file")
                .isEmpty();
    }

    @Test
    void shippedMigrationsKeepOutOfTheUsersNumbersAndNeverChange() throws IOException {
        ShippedList list = ShippedList.of(Path.of("../config"));

        assertThat(Upgrade.filesIn(Path.of("../config/migrations")).keySet())
                .as(
                        "Name a shipped migration V1.1001__what.sql, V1.1002__what.sql, and so on: V2 and up are the users'")
                .allMatch(name -> name.matches("V1__orders_and_ledger\\.sql|V1\\.1\\d{3}__\\w+\\.sql"))
                .as("A shipped migration never changes, because homes have run it. Add another")
                .allMatch(name -> list.versionsOf("migrations/" + name) <= 1);
    }

    private void shipNotes() throws IOException {
        ship("migrations/V1.1001__notes.sql", NOTE_TABLE);
        ship("tables/notes.yaml", "table: note\ncolumns: {words: .}\n");
        ship("routes/notes.yaml", NOTES);
    }

    private static String route(String inbox, String queue) {
        return "- from: {uri: 'inbox:" + inbox + "', steps: [to: 'queue:" + queue + "']}\n";
    }

    private String ship(String name, String text) throws IOException {
        Files.createDirectories(shipped.resolve(name).getParent());
        Files.writeString(shipped.resolve(name), text);
        Files.writeString(
                shipped.resolve(".shipped"),
                ShippedList.lineFor(name, text.getBytes(UTF_8)) + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        return text;
    }

    private Waybill.Result upgrade(String option) {
        Waybill.Result result =
                waybill.run("upgrade", option, "--from", shipped.getParent().toString());
        assertThat(result.err()).isEmpty();
        return result;
    }
}
