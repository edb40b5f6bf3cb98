package waybill.bench;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A side whose result is wrong has no time. */
final class Checks {
    private Checks() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException("Wrong result: " + otherwise);
        }
    }

    static void requireRow(String url, String query, long... expected) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            require(row.next(), query + " gave no row");
            for (int i = 0; i < expected.length; i++) {
                require(
                        row.getLong(i + 1) == expected[i],
                        query + " gave " + row.getLong(i + 1) + ", not " + expected[i]);
            }
        }
    }
}
