package waybill.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import picocli.CommandLine.Command;
import waybill.app.bus.Failure;
import waybill.app.bus.HomeLock;
import waybill.app.bus.Site;
import waybill.app.settings.Setting;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

@Command(description = "Copy the data of a SQLite home into the new PostgreSQL database that database.url names.")
public final class MoveDataCommand extends HomeCommand {
    @Override
    int run(Site site, Terminal out) throws IOException {
        site.requireHome();
        if (!Database.isServer(site.settings().find(Setting.DATABASE_URL).orElse(""))
                || !Files.exists(site.databaseFile())) {
            throw new ConfigException(
                    "move-data needs a home with data/waybill.db, and a PostgreSQL database in database.url.");
        }
        HomeLock lock = HomeLock.acquire(site.home())
                .orElseThrow(
                        () -> new Failure("A bus is running in " + site.home().root() + ". Stop it first."));
        try (lock) {
            copy(site, out);
            DurableFiles.move(site.databaseFile(), site.movedDatabaseFile(), StandardCopyOption.REPLACE_EXISTING);
        }
        out.line("The data is in PostgreSQL, and the old file is now " + site.movedDatabaseFile()
                + ". Keep database.url in the settings.");
        return ExitStatus.DONE;
    }

    private static void copy(Site site, Terminal out) throws IOException {

        try (Database from = site.openEmbeddedDatabase();
                Database to = site.openDatabase()) {

            out.table(
                    "  ",
                    site.copyData(from, to).entrySet().stream()
                            .map(table -> List.of(table.getKey(), Terminal.count(table.getValue(), "row")))
                            .toList());
        }
    }
}
