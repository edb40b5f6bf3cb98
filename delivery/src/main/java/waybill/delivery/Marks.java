package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.delivery.store.Sql;

/** Small values that routes keep between runs, such as how far an export has got. */
public final class Marks {
    private Marks() {}

    public static Optional<String> find(Sql sql, String name) throws SQLException, IOException {
        return sql.first("select value from waybill_mark where name = ?", row -> row.getString(1), name);
    }

    public static void set(Sql sql, String name, String value) throws SQLException {
        sql.update(
                "insert into waybill_mark (name, value) values (?, ?) on conflict (name) do update set value = excluded.value",
                name,
                value);
    }

    /** Moves a mark with its message's commit, unless another run has moved it since it was read. */
    public static SqlChange move(String name, @Nullable String from, String to) {
        return new SqlChange(
                name,
                "insert into waybill_mark (name, value) values (?, ?) on conflict (name) do update set value = excluded.value where waybill_mark.value = ?",
                Arrays.asList(name, to, from),
                "Another run did the same work at the same time. Discard this one.");
    }
}
