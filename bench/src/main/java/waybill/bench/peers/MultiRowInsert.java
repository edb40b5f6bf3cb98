package waybill.bench.peers;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Inserts many rows with each statement, which SQLite takes faster than a JDBC batch of single rows. */
final class MultiRowInsert {
    private static final int ROWS = 50;

    private MultiRowInsert() {}

    /** @param tuple the values of one row, such as {@code (1,?,?)} */
    static void into(Connection db, String target, String tuple, List<? extends @Nullable Object[]> rows)
            throws SQLException {
        int full = rows.size() - rows.size() % ROWS;
        insert(db, target, tuple, rows.subList(0, full), ROWS);
        insert(db, target, tuple, rows.subList(full, rows.size()), rows.size() - full);
    }

    private static void insert(
            Connection db, String target, String tuple, List<? extends @Nullable Object[]> rows, int atOnce)
            throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        String tuples = String.join(",", Collections.nCopies(atOnce, tuple));
        try (PreparedStatement insert = db.prepareStatement("insert into " + target + " values " + tuples)) {
            for (int first = 0; first < rows.size(); first += atOnce) {
                int parameter = 0;
                for (@Nullable Object[] row : rows.subList(first, first + atOnce)) {
                    for (Object value : row) {
                        insert.setObject(++parameter, value);
                    }
                }
                insert.executeUpdate();
            }
        }
    }
}
