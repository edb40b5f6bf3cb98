package waybill.delivery.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.jspecify.annotations.Nullable;

/** Brings the bus's own tables, and the tables of a home, up to date. */
public final class Migrations {
    /** The newest migration under {@code waybill/migrations}. */
    public static final int RECORD_VERSION = 6;

    private static final String RECORD_HISTORY = "waybill_schema_history";
    private static final String TABLE_HISTORY = "waybill_table_history";

    /**
     * The database cannot be used as it is configured, and the user must mend that: waiting would not help. Despite its
     * place it is not only for migrations, but also for a bad URL, a newer format and a refused {@link DataMove}.
     */
    public static final class RefusedException extends RuntimeException {
        RefusedException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    private record Script(String name, int checksum) {}

    private Migrations() {}

    public static void migrateRecord(Database database) {
        long version = database.read(sql -> exists(sql, RECORD_HISTORY)
                ? sql.number("select max(cast(version as integer)) from " + RECORD_HISTORY + " where success")
                : 0L);
        if (version > RECORD_VERSION) {
            throw new RefusedException(
                    "This database was written by a newer Waybill (format " + version + "; this one reads up to "
                            + RECORD_VERSION + "). Run the newer version.",
                    null);
        }
        // Loading Flyway takes a good part of a start, so it is loaded only when there is something to do.
        if (version < RECORD_VERSION) {
            run(database, "classpath:waybill/migrations", RECORD_HISTORY);
        }
    }

    /** Runs the {@code V1__name.sql} files in a folder that have not run yet. */
    public static void migrateTables(Database database, Path folder) throws IOException {
        if (!areApplied(database, folder)) {
            run(database, "filesystem:" + folder, TABLE_HISTORY);
        }
    }

    public static boolean areApplied(Database database, Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return true;
        }
        Set<Script> applied = database.read(sql -> exists(sql, TABLE_HISTORY)
                ? Set.copyOf(sql.list(
                        "select script, checksum from " + TABLE_HISTORY + " where type = 'SQL' and success",
                        row -> new Script(row.getString(1), row.getInt(2))))
                : Set.of());
        return applied.equals(scriptsIn(folder));
    }

    /** The files in a folder, in the order in which they run on an empty database. */
    static List<String> inOrder(Database scratch, Path folder) {
        return withFlyway(
                scratch,
                "filesystem:" + folder,
                "waybill_no_history",
                flyway -> Stream.of(flyway.info().pending())
                        .map(MigrationInfo::getScript)
                        .toList());
    }

    static boolean hasRun(Database database, String script) {
        return database.read(sql -> exists(sql, TABLE_HISTORY)
                && sql.number("select count(*) from " + TABLE_HISTORY + " where script = ? and success", script) > 0);
    }

    /** With checksums as Flyway computes them. Should that ever differ, Flyway runs and finds nothing to do. */
    private static Set<Script> scriptsIn(Path folder) throws IOException {
        Set<Script> found = new HashSet<>();
        try (DirectoryStream<Path> scripts = Files.newDirectoryStream(folder, "*.sql")) {
            for (Path script : scripts) {
                CRC32 crc = new CRC32();
                new String(Files.readAllBytes(script), UTF_8).lines().forEach(line -> crc.update(line.getBytes(UTF_8)));
                found.add(new Script(script.getFileName().toString(), (int) crc.getValue()));
            }
        }
        return found;
    }

    private static boolean exists(Sql sql, String table) throws SQLException, IOException {
        return !sql.columnsOf(table).isEmpty();
    }

    private static void run(Database database, String location, String history) {
        withFlyway(database, location, history, Flyway::migrate);
    }

    private static <T> T withFlyway(Database database, String location, String history, Function<Flyway, T> work) {
        try {
            return work.apply(Flyway.configure(Migrations.class.getClassLoader())
                    .dataSource(database.dataSource())
                    .locations(location)
                    .table(history)
                    .baselineOnMigrate(true)
                    .outOfOrder(true)
                    .baselineVersion("0")
                    .validateMigrationNaming(true)
                    .placeholders(database.types())
                    .load());
        } catch (FlywayException e) {
            throw new RefusedException(
                    "The migrations in " + location.substring(location.indexOf(':') + 1) + " failed: "
                            + String.valueOf(e.getMessage()).strip().replaceAll("\\s*\\R[-\\s]*", " "),
                    e);
        }
    }
}
