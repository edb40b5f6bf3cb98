package waybill.app.bus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Bodies;
import waybill.connectors.Home;
import waybill.connectors.Keystore;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.connectors.queue.Broker;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.nodes.Roster;
import waybill.delivery.store.DataMove;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.store.SqliteLibrary;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;
import waybill.formats.ConfigException;
import waybill.formats.xml.Xml;

/** A home with its settings: what every command starts from. */
public record Site(Home home, Settings settings) {
    public Site requireHome() {
        if (!Files.isDirectory(home.config())) {
            throw new ConfigException("There is no home at " + home.root()
                    + ". Name the right one with --home, or create it with waybill init.");
        }
        return this;
    }

    /** The database, with the bus's own tables up to date. */
    public Database openDatabase() throws IOException {
        Optional<String> url = settings.find(Setting.DATABASE_URL);
        return url.isPresent() ? open(url.get()) : openEmbeddedDatabase();
    }

    public Database openEmbeddedDatabase() throws IOException {
        if (!Files.exists(databaseFile()) && Files.exists(movedDatabaseFile())) {
            throw new ConfigException("This home's data has moved to PostgreSQL. Set database.url.");
        }
        return open("jdbc:sqlite:" + databaseFile().toUri());
    }

    /** Keeps other buses off the database, unless they are nodes. */
    void claim(Database database, boolean isFirstNode) throws IOException {
        if (!database.claim(isNode())) {
            throw new Failure(
                    "Another bus is using this database. Stop it first, or give this home a database of its own. To share the work, give both the same broker.url.");
        }
        if (database.isServer() && Files.exists(databaseFile())) {
            retireEmbeddedDatabase(database, isFirstNode);
        }
    }

    /** A home that changed its database without its data would forget what waits, and what it has delivered. */
    private void retireEmbeddedDatabase(Database server, boolean isFirstNode) throws IOException {
        try (Database embedded = openEmbeddedDatabase()) {
            if (!DataMove.isBlank(embedded, embedded)) {
                // Users, or rows that a migration put there, move by themselves where they can replace nothing.
                if (DataMove.hasHadMessages(embedded) || !isFirstNode || !DataMove.isBlank(server, embedded)) {
                    throw new ConfigException(
                            "database.url names PostgreSQL, and the home still has data/waybill.db. Run waybill move-data, or remove that file to start afresh.");
                }
                copyData(embedded, server);
            }
        }
        // As after move-data, this name stops a start without database.url from beginning a second record.
        if (!Files.exists(movedDatabaseFile())) {
            DurableFiles.write(movedDatabaseFile(), new byte[0]);
        }
        Files.deleteIfExists(databaseFile());
    }

    /** Returns the rows of each table. */
    @Internal
    public Map<String, Long> copyData(Database from, Database to) throws IOException {
        Path migrations = home.config().resolve("migrations");
        Migrations.migrateTables(from, migrations);
        Migrations.migrateTables(to, migrations);
        return DataMove.copy(from, to);
    }

    /** Whether other processes may share the work, as they can with a server database and an outside broker. */
    public boolean isNode() {
        return settings.find(Setting.DATABASE_URL)
                        .filter(url -> Database.isServer(url))
                        .isPresent()
                && outsideBroker().isPresent();
    }

    /** Those that have been heard of within {@code node.takeover}. */
    public List<Node.Member> nodes(Database database) {
        long takeover = settings.get(Setting.NODE_TAKEOVER).toSeconds();
        return isNode()
                ? database.read(Roster::members).stream()
                        .filter(member -> member.silentSeconds() < takeover)
                        .toList()
                : List.of();
    }

    private boolean hasDatabaseUrl() {
        return settings.find(Setting.DATABASE_URL).isPresent();
    }

    private Database open(String url) throws IOException {
        SqliteLibrary.keepIn(DurableFiles.createFolders(home.data()).resolve("native"));
        Database database = new Database(
                url,
                settings.find(Setting.DATABASE_USER).orElse(null),
                settings.find(Setting.DATABASE_PASSWORD).orElse(null));
        try {
            Migrations.migrateRecord(database);
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    public boolean hasDatabase() {
        return hasDatabaseUrl() || Files.exists(databaseFile());
    }

    public Path movedDatabaseFile() {
        return home.data().resolve("waybill.db.moved");
    }

    public Path databaseFile() {
        return home.data().resolve("waybill.db");
    }

    public Surroundings surroundings(Database database, Health health, Clock clock) {
        return new Surroundings(
                home,
                new Names(home, settings::text, ConnectorCatalog.classesOf(home)),
                new Bodies(new Xml(settings.limits())),
                database,
                health,
                clock,
                settings.get(Setting.INBOX_SETTLE),
                settings.get(Setting.MESSAGE_SIZE));
    }

    /** Empty unless the setting turns TLS on. */
    public Optional<Keystore> keystoreFor(Setting<Boolean> tls) {
        if (!settings.get(tls)) {
            return Optional.empty();
        }
        String file = settings.find(Setting.TLS_KEYSTORE)
                .orElseThrow(() -> new ConfigException(tls.key() + " is on, so tls.keystore must name a keystore."));
        return Optional.of(new Keystore(
                home.root().resolve(file), settings.find(Setting.TLS_PASSWORD).orElse("")));
    }

    public Optional<Broker> outsideBroker() {
        return settings.find(Setting.BROKER_URL)
                .map(url -> new Broker(
                        url,
                        settings.find(Setting.BROKER_USER).orElse(null),
                        settings.find(Setting.BROKER_PASSWORD).orElse(null)));
    }

    /** For a route's {@code jms:} steps in a process beside the bus. Without a bus they find it down. */
    Broker brokerIfReachable() throws IOException {
        return outsideBroker().isPresent()
                        || LiveStatus.read(home).map(LiveStatus::broker).isPresent()
                ? brokerOfRunningBus()
                : Broker.NONE;
    }

    /** The way to the broker from a process beside the bus. */
    public Broker brokerOfRunningBus() throws IOException {
        Optional<Broker> outside = outsideBroker();
        if (outside.isPresent()) {
            return outside.get();
        }
        String url = LiveStatus.read(home)
                .map(LiveStatus::broker)
                .orElseThrow(() ->
                        new Failure("No bus is taking messages in " + home.root() + ". Start it with waybill run."));
        Broker broker = new Broker(url, AdminPassword.USER, AdminPassword.of(home, settings));
        return keystoreFor(Setting.BROKER_TLS).map(broker::trusting).orElse(broker);
    }
}
