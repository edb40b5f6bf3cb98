package waybill.app.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;

/** The example connector, which is only in a home's {@code lib/} and not on this test's class path. */
class LogbookIT implements ContractTarget {
    private static final Path JAR = Path.of("../examples/logbook/target/logbook.jar");

    private InProcess waybill;

    @BeforeEach
    void addTheJar(@TempDir Path home) throws IOException {
        assumeTrue(Files.exists(JAR.getParent()), "Skipped: this build left out the module examples/logbook.");
        Files.copy(JAR, Files.createDirectories(home.resolve("lib")).resolve("logbook.jar"));
        waybill = new InProcess(home);
        waybill.settings.put("logbook.visits.file", "visits.db");
    }

    @Test
    void eachMessageArrivesOnceWhereverThePathBreaks() throws Exception {
        DeliveryContract.check(LocalSource.FOLDER, this, waybill);

        assertThat(waybill.run("check").out()).containsPattern("route contract +exactly once");
    }

    @Test
    void checkKnowsItsOptionsAndSettings() throws IOException {
        waybill.write("config/routes/a.yaml", "- from: {uri: 'inbox:a', steps: [{to: 'logbook:visits?subjet=a'}]}");
        assertThat(waybill.run("check").toString()).contains("logbook: has no option subjet. Did you mean subject?");

        waybill.settings.put("logbook.visits.fil", "visits.db");
        assertThat(waybill.run("check").err()).contains("Did you mean logbook.visits.file?");
    }

    @Test
    void twoVersionsOfTheJarAreRefused() throws IOException {
        Files.copy(JAR, waybill.home.resolve("lib/logbook-2.jar"));

        assertThat(waybill.run("check").err())
                .contains("lib/logbook-2.jar and lib/logbook.jar hold the same connector");
    }

    @Override
    public String uri() {
        return "logbook:visits?subject=gate";
    }

    @Override
    public List<String> take(InProcess waybill, Bus bus) throws SQLException {
        List<String> bodies = new ArrayList<>();
        Path file = waybill.home.resolve("visits.db");
        if (Files.exists(file)) {
            try (Connection logbook = DriverManager.getConnection("jdbc:sqlite:" + file);
                    ResultSet rows = logbook.createStatement()
                            .executeQuery(
                                    "select body from entry where subject = 'gate' order by rowid limit 99 offset "
                                            + waybill.taken)) {
                while (rows.next()) {
                    bodies.add(rows.getString(1));
                }
            }
        }
        waybill.taken += bodies.size();
        return bodies;
    }
}
