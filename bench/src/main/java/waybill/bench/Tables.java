package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import waybill.bench.peers.Sqlite;

/** The SQLite database of a home, Waybill's or a peer's. */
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
        try (Connection connection = DriverManager.getConnection(url(home));
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            Checks.require(row.next(), query + " gave no row");
            return row.getLong(1);
        }
    }
}
