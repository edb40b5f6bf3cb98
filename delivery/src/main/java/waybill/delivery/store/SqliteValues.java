package waybill.delivery.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;

/** Reads a row straight from SQLite. The driver's way to a text calls back into Java, and a scan takes 1.5 times as long. */
final class SqliteValues {
    private SqliteValues() {}

    /** For a database in UTF-8. */
    static @Nullable Object[] of(CoreStatement statement, int width) throws SQLException {
        return statement.pointer.<@Nullable Object[], SQLException>safeRun((database, row) -> {
            @Nullable Object[] values = new Object[width];
            for (int i = 0; i < width; i++) {
                values[i] = switch (database.column_type(row, i)) {
                    case Codes.SQLITE_INTEGER -> (Object) database.column_long(row, i);
                    case Codes.SQLITE_FLOAT -> (Object) database.column_double(row, i);
                    case Codes.SQLITE_TEXT -> new String(database.column_blob(row, i), UTF_8);
                    case Codes.SQLITE_BLOB -> database.column_blob(row, i);
                    default -> null;
                };
            }
            return values;
        });
    }
}
