package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import waybill.bench.peers.Sqlite;

/** The database of a home, Waybill's or a peer's. */
final class Tables {
    private Tables() {}

    static String url(Path home) {
        return "jdbc:sqlite:" + Sqlite.file(home);
    }

    /** Gives a peer the shipped tables. */
    static void create(Path home) throws IOException, SQLException {
        String migration = Files.readString(Programs.ROOT.resolve("config/migrations/V1__orders_and_ledger.sql"))
                .replace("${id}", "integer")
                .replace("${serial}", "integer primary key autoincrement")
                .replace("${clustered}", "without rowid");
        Files.createDirectories(Sqlite.file(home).getParent());
        try (Connection connection = DriverManager.getConnection(url(home));
                Statement sql = connection.createStatement()) {
            sql.executeUpdate(migration);
        }
    }

    static long number(Path home, String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url(home))) {
            return number(connection, query);
        }
    }

    static long number(Connection connection, String query) throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            Checks.require(row.next(), query + " gave no row");
            return row.getLong(1);
        }
    }

    /** Returns when a bus has delivered so many messages. */
    static void awaitDelivered(Connection record, int messages, int pollMillis)
            throws SQLException, InterruptedException {
        String count = "select count(*) from waybill_message where parent_id is null and state = ";
        long start = System.nanoTime();
        while (number(record, count + "'delivered'") < messages) {
            Checks.require(number(record, count + "'parked'") == 0, "a message was parked");
            Checks.require(
                    System.nanoTime() - start < TimeUnit.MINUTES.toNanos(Programs.LONGEST_MINUTES),
                    "it did not finish");
            Thread.sleep(pollMillis);
        }
    }
}
