package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.app.bus.Bus;
import waybill.app.bus.Site;
import waybill.app.settings.Settings;
import waybill.connectors.Home;

/** The commands and the bus on one home, inside the test's own process, which is much quicker to start. */
final class InProcess {
    final Path home;
    final Map<String, String> settings = new HashMap<>(
            Map.of("console.port", "0", "broker.port", "0", "inbox.settle", "0s", "admin.password", Waybill.PASSWORD));

    /** How many rows the contract suite has read from its table. */
    int taken;

    InProcess(Path home) {
        this.home = home;
        Postgres.urlOf(home).ifPresent(url -> settings.put("database.url", url));
    }

    Waybill.Result run(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--home", home.toString()));
        settings.forEach((key, value) -> all.addAll(List.of("--set", key + "=" + value)));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.run(all.toArray(String[]::new), new PrintWriter(out), new PrintWriter(err));
        return new Waybill.Result(exit, out.toString(), err.toString());
    }

    Waybill.Result drain() {
        Waybill.Result result = run("run", "--drain");
        assertThat(result.err()).isEmpty();
        return result;
    }

    Bus start() throws IOException {
        return Bus.start(
                new Site(new Home(home), Settings.load(home.resolve("config/waybill.properties"), Map.of(), settings)),
                Bus.Mode.SERVE);
    }

    Path drop(String place, String text) throws IOException {
        return Homes.drop(home, place, text);
    }

    /** Writes a file, at a path from the home. */
    Path write(String place, String text) throws IOException {
        Path file = home.resolve(place);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    List<String> sql(String statement) throws SQLException {
        return Homes.sql(home, statement);
    }

    /** The id of the newest message with this name. */
    String idOf(String name) throws SQLException {
        return sql("select max(id) from waybill_message where name = '" + name + "'")
                .get(0);
    }

    /** Oldest first, as {@code name|state}. */
    List<String> states() throws SQLException {
        return sql("select name, state from waybill_message order by id");
    }
}
