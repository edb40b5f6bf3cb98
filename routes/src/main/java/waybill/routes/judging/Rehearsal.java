package waybill.routes.judging;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.delivery.internal.checks.QueryFile;
import waybill.delivery.internal.checks.SqlCheck;
import waybill.delivery.store.Database;
import waybill.delivery.store.MigrationTrial;
import waybill.delivery.store.Migrations;
import waybill.formats.ConfigException;
import waybill.routes.ConfigFiles;
import waybill.routes.Finding;
import waybill.routes.Purpose;
import waybill.routes.RouteSet;

/** A configuration that is checked and loaded for dry runs. It changes nothing in its home. */
public final class Rehearsal implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);

    private final Path scratch;
    private final Database emptyTables;
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable RouteSet routes;

    /**
     * @param database the home's, for look-ups and for tables that no migration makes; null if there is none yet
     * @param surroundings makes those of the routes for a database
     * @param isolated whether the routes read a scratch database that has only what the migrations put there
     */
    public Rehearsal(
            Path config, @Nullable Database database, Function<Database, Surroundings> surroundings, boolean isolated)
            throws IOException {
        scratch = Files.createTempDirectory("waybill");
        emptyTables =
                new Database("jdbc:sqlite:" + scratch.resolve("scratch.db").toUri());
        try {
            Migrations.migrateRecord(emptyTables);
            Optional<Function<String, List<String>>> columns = database != null && database.isServer()
                    ? migrateOnServer(config, database)
                    : Optional.of(migrate(config, database));
            RouteSet loaded = RouteSet.load(
                    config,
                    surroundings.apply(isolated || database == null ? emptyTables : database),
                    Broker.NONE,
                    Purpose.DRY_RUN);
            routes = loaded;
            loaded.compileEverything();
            columns.ifPresent(loaded::requireTables);
            findings.addAll(loaded.warnings());
            loaded.documents().faults().forEach(fault -> findings.add(new Finding(fault, false)));
            verifyChecks(config, database);
        } catch (RouteSet.RefusedException e) {
            findings.addAll(e.findings());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public List<Finding> findings() {
        return findings;
    }

    /** By route. */
    public Map<String, String> guarantees() {
        Map<String, String> guarantees = new LinkedHashMap<>();
        routes().ids().forEach(id -> guarantees.put(id, routes().guaranteeOf(id)));
        return guarantees;
    }

    public boolean hasErrors() {
        return findings.stream().anyMatch(Finding::error);
    }

    /** @throws ConfigException that lists the errors, if there are any */
    public RouteSet routes() {
        if (routes == null || hasErrors()) {
            throw new ConfigException(
                    findings.stream().filter(Finding::error).map(Finding::text).collect(joining("\n")));
        }
        return routes;
    }

    @Override
    public void close() throws IOException {
        if (routes != null) {
            routes.close();
        }
        emptyTables.close();
        ConfigFiles.delete(scratch);
    }

    /** A server's SQL can be judged only there, and so only once its migrations have run. */
    private void verifyChecks(Path config, @Nullable Database database) throws IOException {
        for (SqlCheck check : SqlCheck.allIn(config)) {
            try {
                if (database != null && Migrations.areApplied(database, config.resolve("migrations"))) {
                    check.verify(database);
                } else if (database == null || !database.isServer()) {
                    check.verify(emptyTables);
                }
            } catch (QueryFile.FaultyException e) {
                findings.add(new Finding(String.valueOf(e.getMessage()), true));
            }
        }
    }

    /** Returns the columns that each table will have, unless the trial did not get that far. */
    private Optional<Function<String, List<String>>> migrateOnServer(Path config, Database server) throws IOException {
        Path folder = config.resolve("migrations");
        try {
            Migrations.migrateTables(emptyTables, folder);
        } catch (Migrations.RefusedException e) {
            LOG.debug("SQLite does not take all the migrations, so isolated routes lack some tables", e);
        }
        if (Migrations.areApplied(server, folder)) {
            return Optional.of(table -> server.read(sql -> sql.columnsOf(table)));
        }
        MigrationTrial trial = MigrationTrial.of(server, emptyTables, folder);
        if (trial.fault() != null) {
            findings.add(new Finding(
                    "config/migrations: " + trial.fault().replace(config.toString(), "config"), trial.certain()));
            return Optional.empty();
        }
        return Optional.of(table -> trial.columns().getOrDefault(table, List.of()));
    }

    /** Returns the columns that each table will have. */
    private Function<String, List<String>> migrate(Path config, @Nullable Database database) throws IOException {
        try {
            Migrations.migrateTables(emptyTables, config.resolve("migrations"));
        } catch (Migrations.RefusedException e) {
            // On the home's database they may work: they can alter a table that was made by hand.
            boolean applied = database != null && Migrations.areApplied(database, config.resolve("migrations"));
            findings.add(new Finding(
                    "config/migrations: on an empty database: "
                            + String.valueOf(e.getMessage()).replace(config.toString(), "config"),
                    !applied));
        }
        return table -> Stream.of(emptyTables, database)
                .filter(Objects::nonNull)
                .flatMap(known -> known.read(sql -> sql.columnsOf(table)).stream())
                .toList();
    }
}
