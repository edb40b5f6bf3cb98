package waybill.delivery.store;

import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the values that a server's table would round or cut without an error, even in strict mode. */
public final class TableFit {
    private record Column(int index, String name, ColumnCheck check) {}

    /** Only those that can alter a value. */
    private final List<Column> columns = new ArrayList<>();

    /** In a transaction this also keeps the table from being altered until its end. */
    public TableFit(TargetSession session, String table, List<String> names) throws SQLException {
        this(session.sql(), session.sql().resolve(table), names);
    }

    TableFit(Sql sql, TableName table, List<String> names) throws SQLException {
        Engine engine = sql.engine();
        if (!engine.convertsValues()) {
            return;
        }
        try (PreparedStatement none = sql.connection()
                .prepareStatement("select " + Sql.quoted(names) + " from " + table.quoted() + " where 1 = 0")) {
            ResultSetMetaData about = engine.describe(none);
            for (int i = 0; i < names.size(); i++) {
                ColumnCheck check = ColumnCheck.of(about, i + 1, engine, sql.isTarget());
                if (check != null) {
                    columns.add(new Column(i, names.get(i), check));
                }
            }
        }
    }

    /** Why the table cannot take any row exactly once. */
    public static Optional<String> unfitness(TargetSession session, String table, List<String> key)
            throws SQLException, IOException {
        return session.engine().unfitness(session.sql(), session.sql().resolve(table), key);
    }

    /** Names the first value that would not be stored as it is. */
    public Optional<String> misfit(List<@Nullable Object[]> rows) {
        for (Column column : columns) {
            for (Object[] row : rows) {
                Object value = Sql.bindable(row[column.index()]);
                String advice = value == null ? null : column.check().objection(value);
                if (advice != null) {
                    return Optional.of("the column " + column.name() + " cannot hold "
                            + value + " exactly."
                            + (advice.isEmpty() ? "" : " " + advice));
                }
            }
        }
        return Optional.empty();
    }
}
