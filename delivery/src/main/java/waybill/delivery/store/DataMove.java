package waybill.delivery.store;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;

/** Copies every table of a SQLite database into PostgreSQL, in one transaction. The source is only read. */
public final class DataMove {
    private static final int BYTES_PER_BLOCK = 4 << 20;

    private DataMove() {}

    /** Both have had the same migrations. Returns the rows of each table. */
    public static Map<String, Long> copy(Database from, Database to) {
        return from.snapshot(source -> to.write(target -> {
            List<String> tables = tablesOf(source);
            requireUnused(source, target, tables);
            target.execute("set local lock_timeout = 0");
            // What the migrations put there is in the source too.
            target.execute("truncate " + Sql.quoted(tables));
            Map<String, Long> counts = new LinkedHashMap<>();
            for (String table : tables) {
                counts.put(table, copyTable(source, target, table));
            }
            return counts;
        }));
    }

    /** Whether a database has none of the rows that a SQLite one has tables for, such as a user, and has never had a message. */
    @Internal
    public static boolean isBlank(Database database, Database sqlite) {
        List<String> tables = sqlite.read(DataMove::tablesOf);
        return database.read(sql -> {
            for (String table : tables) {
                String used = table.equals("waybill_sequence") ? " where next_id > 1" : "";
                if (!sql.columnsOf(table).isEmpty()
                        && sql.number("select 1 from " + Sql.quote(table) + used + " limit 1") == 1) {
                    return false;
                }
            }
            return true;
        });
    }

    @Internal
    public static boolean hasHadMessages(Database database) {
        return database.read(DataMove::hasHadMessages);
    }

    private static boolean hasHadMessages(Sql sql) throws SQLException, IOException {
        return sql.number("select next_id from waybill_sequence where name = 'message'") > 1;
    }

    /** In the order of their making, so that a table is filled before those that refer to it. */
    private static List<String> tablesOf(Sql sqlite) throws SQLException, IOException {
        return sqlite.list(
                "select name from sqlite_master where type = 'table' and name not like 'sqlite%' and name not like 'waybill%history' order by rowid",
                row -> row.getString(1));
    }

    private static void requireUnused(Sql source, Sql target, List<String> tables) throws SQLException, IOException {
        if (hasHadMessages(target)) {
            throw new Migrations.RefusedException(
                    "That database already holds the record of a bus. Name a new one.", null);
        }
        for (String table : tables) {
            if (!target.columnsOf(table).containsAll(source.columnsOf(table))) {
                throw new Migrations.RefusedException(
                        "PostgreSQL lacks the table " + table
                                + ", or some of its columns. Create them there, then run this again.",
                        null);
            }
            // More rows than the source has cannot be from a migration.
            if (target.number("select count(*) from " + Sql.quote(table))
                    > source.number("select count(*) from " + Sql.quote(table))) {
                throw new Migrations.RefusedException(
                        "The table " + table + " already has rows of its own in PostgreSQL. Name a new database.",
                        null);
            }
        }
    }

    private static long copyTable(Sql source, Sql target, String table) throws SQLException, IOException {
        List<String> columns = source.columnsOf(table);
        String names = Sql.quoted(columns);
        String into = Sql.quote(table) + " (" + names + ")";
        List<@Nullable Object[]> block = new ArrayList<>();
        long bytes = 0;
        try (Sql.Cursor cursor = source.open("select " + names + " from " + Sql.quote(table))) {
            Sql.Values values = source.valuesOf(cursor);
            while (cursor.rows().next()) {
                @Nullable Object[] row = values.ofCurrentRow();
                for (int i = 0; i < row.length; i++) {
                    Object value = row[i];
                    row[i] = value instanceof Double stored ? Sql.decimalOf(stored) : value;
                    bytes += 32
                            + (value instanceof byte[] blob
                                    ? blob.length
                                    : value instanceof String text ? text.length() : 0);
                }
                block.add(row);
                if (bytes > BYTES_PER_BLOCK) {
                    target.load(into, "", block);
                    block.clear();
                    bytes = 0;
                }
            }
        }
        target.load(into, "", block);
        continueNumbering(source, target, table, columns);
        return target.number("select count(*) from " + Sql.quote(table));
    }

    /** No id is given twice, not even that of a row which is gone. */
    private static void continueNumbering(Sql source, Sql target, String table, List<String> columns)
            throws SQLException, IOException {
        long last = source.number("select seq from sqlite_sequence where name = ?", table);
        for (String column : columns) {
            target.number(
                    "select setval(pg_get_serial_sequence(?, ?), greatest(?, 1), ? > 0)",
                    Sql.quote(table),
                    column,
                    last,
                    last);
        }
    }
}
