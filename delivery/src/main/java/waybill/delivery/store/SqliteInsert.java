package waybill.delivery.store;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * Runs an insert for one block of rows after another, and binds only the values that differ from the last block's. SQLite
 * keeps the others, but the driver would hand each over again, and that costs as much as the insert itself.
 */
final class SqliteInsert {
    private static final MethodHandle BIND = driversBind();

    private SqliteInsert() {}

    /** @param block the rows that the statement takes, which divides their number */
    static void run(PreparedStatement insert, List<@Nullable Object[]> rows, int block) throws SQLException {
        CoreStatement statement = insert.unwrap(CoreStatement.class);
        int width = rows.get(0).length;
        // The parameters of a new statement are all null.
        @Nullable Object[] bound = new Object[block * width];
        int[] changed = new int[bound.length];
        for (int start = 0; start < rows.size(); start += block) {
            int changes = takeChanges(rows.subList(start, start + block), bound, changed);
            statement.pointer.<SQLException>safeRunConsume((database, pointer) -> {
                for (int i = 0; i < changes; i++) {
                    int status = bind(database, pointer, changed[i], Sql.bindable(bound[changed[i]]));
                    if (status != Codes.SQLITE_OK) {
                        throw DB.newSQLException(status, "A value could not be bound");
                    }
                }
            });
            statement.getDatabase().executeUpdate(statement, null);
        }
    }

    /**
     * Lists the parameters whose values differ, and returns their number. In a loop of its own, without native calls, the
     * processor fetches many values at once from the core that made them.
     */
    private static int takeChanges(List<@Nullable Object[]> block, @Nullable Object[] bound, int[] changed) {
        int changes = 0;
        int index = 0;
        for (Object[] row : block) {
            for (Object value : row) {
                if (!(value instanceof String text ? text.equals(bound[index]) : Objects.equals(value, bound[index]))) {
                    bound[index] = value;
                    changed[changes++] = index;
                }
                index++;
            }
        }
        return changes;
    }

    /** The index counts from 0. */
    private static int bind(DB database, long statement, int index, @Nullable Object value) throws SQLException {
        try {
            return (int) BIND.invokeExact(database, statement, index, value);
        } catch (SQLException | RuntimeException | Error e) {
            throw e;
        } catch (Throwable undeclared) {
            throw new SQLException(undeclared);
        }
    }

    /** The driver offers no public way to bind one value. */
    private static MethodHandle driversBind() {
        try {
            return MethodHandles.privateLookupIn(DB.class, MethodHandles.lookup())
                    .findVirtual(
                            DB.class, "sqlbind", MethodType.methodType(int.class, long.class, int.class, Object.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This is not the SQLite driver that Waybill was built with", e);
        }
    }
}
