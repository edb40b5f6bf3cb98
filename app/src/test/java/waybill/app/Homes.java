package waybill.app;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.IntStream;

/** What senders and plain SQL do to a home, and what they send. */
final class Homes {
    private Homes() {}

    static String order(int number, String part) {
        return "<PurchaseOrder PurchaseOrderNumber=\"" + number
                + "\" OrderDate=\"2026-01-02\"><Items><Item PartNumber=\"" + part
                + "\"><ProductName>Válve</ProductName><Quantity>2</Quantity><USPrice>9.95</USPrice></Item></Items></PurchaseOrder>";
    }

    static String ledgerRow(int number, String amount) {
        return "02/22/09,Person" + number + "," + number + ",02/22/09,Offertery," + amount + ",$0.00,comments\n";
    }

    static String ledger(int rows) {
        return IntStream.range(0, rows).mapToObj(row -> ledgerRow(row, "$1.25")).collect(joining());
    }

    static Path drop(Path home, String place, String text) throws IOException {
        Path file = home.resolve("inbox").resolve(place);
        Path partial = Files.createDirectories(file.getParent()).resolve(UUID.randomUUID() + ".part");
        return Files.move(Files.writeString(partial, text), file, StandardCopyOption.ATOMIC_MOVE);
    }

    static Connection connect(Path home) throws SQLException {
        return DriverManager.getConnection(
                Postgres.urlOf(home).orElse("jdbc:sqlite:" + home.resolve("data/waybill.db") + "?busy_timeout=30000"));
    }

    /** Each row with {@code |} between its values, and numbers as SQLite shows them. */
    static List<String> sql(Path home, String statement) throws SQLException {
        return sql(connect(home), statement);
    }

    /** Closes the connection. */
    static List<String> sql(Connection connection, String statement) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (connection;
                Statement sql = connection.createStatement()) {
            ResultSet result = sql.execute(statement) ? sql.getResultSet() : null;
            while (result != null && result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(
                            result.getObject(i) instanceof BigDecimal number
                                    ? number.stripTrailingZeros().toPlainString()
                                    : result.getString(i));
                }
                rows.add(row.toString());
            }
        }
        return rows;
    }
}
