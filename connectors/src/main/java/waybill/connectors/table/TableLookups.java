package waybill.connectors.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Lookups;

/** Looks values up in the database's tables. One serves one message, and remembers what it has found. */
public final class TableLookups implements Lookups {
    private static final int MOST_REMEMBERED = 100_000;

    private final Database database;
    private final Map<List<String>, Optional<String>> found = new HashMap<>();

    public TableLookups(Database database) {
        this.database = database;
    }

    @Override
    public @Nullable String find(String table, String keyColumn, String valueColumn, String key) {
        if (found.size() > MOST_REMEMBERED) {
            found.clear();
        }
        return found.computeIfAbsent(
                        List.of(table, keyColumn, valueColumn, key),
                        unused -> query(table, keyColumn, valueColumn, key))
                .orElse(null);
    }

    private Optional<String> query(String table, String keyColumn, String valueColumn, String key) {
        String value = "t." + Sql.quote(valueColumn);
        List<String> values = Queries.read(database, "The look-up in " + table, sql -> {
            List<String> texts = new ArrayList<>();
            // A cursor, because it gives a value the same text however often the query has run.
            try (Sql.Cursor cursor = sql.open(
                    "select distinct " + value + " from " + sql.table(table) + " t where t." + Sql.quote(keyColumn)
                            + " = ? and " + value + " is not null limit 2",
                    key)) {
                while (cursor.rows().next()) {
                    texts.add(cursor.rows().getString(1));
                }
            }
            return texts;
        });
        if (values.size() > 1) {
            throw new BadInputException(
                    CauseKind.BAD_VALUE,
                    "The table " + table + " has several values for the key " + BadInputException.quote(key)
                            + ". Remove all but one, then retry.");
        }
        return values.stream().findFirst();
    }
}
