package waybill.delivery.store;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.mariadb.jdbc.MariaDbDataSource;

/** MariaDB and MySQL, which can be a target and cannot hold the record. */
record MariaDbEngine(DataSource source) implements Engine {
    static final String PREFIX = "jdbc:(mariadb|mysql):";

    /** The error of a subquery with two rows, by which {@link #onConflict} stops a statement. */
    static final int OTHER_KEY = 1242;

    static MariaDbEngine at(String url, @Nullable String user, @Nullable String password) throws SQLException {
        String[] addressAndOptions = url.replaceFirst(PREFIX, "jdbc:mariadb:").split("\\?", 2);
        MariaDbDataSource source = new MariaDbDataSource(addressAndOptions[0]
                + "?connectTimeout=10000&defaultFetchSize=200&allowLocalInfile=false"
                + (addressAndOptions.length == 1 ? "" : "&" + addressAndOptions[1]));
        if (user != null) {
            source.setUser(user);
        }
        if (password != null) {
            source.setPassword(password);
        }
        return new MariaDbEngine(source);
    }

    /** A clash in any unique index leads here, and must fail instead of overwriting a row that has another key. */
    @Override
    public String onConflict(List<String> key, List<String> others) {
        String sameKey = key.stream()
                .map(Sql::quote)
                .map(name -> name + " <=> values(" + name + ")")
                .collect(joining(" and "));
        String first = Sql.quote(key.get(0));
        return " on duplicate key update " + first + " = if(" + sameKey + ", " + first + ", (select 1 union select 2))"
                + others.stream()
                        .map(Sql::quote)
                        .map(name -> ", " + name + " = values(" + name + ")")
                        .collect(joining());
    }

    @Override
    public Optional<String> unfitness(Sql sql, TableName table, List<String> key) throws SQLException, IOException {
        Optional<String> storage = sql.first(
                "select coalesce(t.engine, 'view') from information_schema.tables t"
                        + " where t.table_schema = coalesce(?, database()) and t.table_name = ? and not exists (select 1"
                        + " from information_schema.engines e where e.engine = t.engine and e.transactions = 'YES')",
                row -> row.getString(1),
                table.schema(),
                table.table());
        if (storage.isPresent()) {
            return Optional.of("it is a " + storage.get() + " table, which has no transactions, so rows could arrive"
                    + " twice or in part. Change it with: alter table "
                    + table.quoted().replace("\"", "") + " engine=InnoDB.");
        }
        if (key.isEmpty()) {
            return Optional.empty();
        }
        List<Set<String>> indexes = sql.list(
                "select group_concat(lower(column_name)) from information_schema.statistics"
                        + " where table_schema = coalesce(?, database()) and table_name = ?"
                        + " and non_unique = 0 group by index_name",
                row -> Set.copyOf(List.of(String.valueOf(row.getString(1)).split(",", -1))),
                table.schema(),
                table.table());
        Set<String> wanted = Set.copyOf(
                key.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList());
        return indexes.contains(wanted)
                ? Optional.empty()
                : Optional.of("it has no unique index on the mapping's key, " + String.join(", ", key) + ".");
    }

    @Override
    public Map<String, String> types() {
        return Map.of("clustered", "engine=InnoDB");
    }

    @Override
    public List<String> writerSetup() {
        int seconds = LOCK_TIMEOUT_MILLIS / 1000;
        return List.of(
                "set session sql_mode = 'ANSI_QUOTES,STRICT_ALL_TABLES,NO_ZERO_DATE,NO_ZERO_IN_DATE,NO_ENGINE_SUBSTITUTION'",
                "set session innodb_lock_wait_timeout = " + seconds + ", lock_wait_timeout = " + seconds);
    }

    @Override
    public String snapshotStart() {
        return "start transaction with consistent snapshot";
    }

    @Override
    public String columnsQuery() {
        return "select column_name from information_schema.columns where table_schema = coalesce(?, database())"
                + " and table_name = ? order by ordinal_position";
    }

    @Override
    public Optional<String> idleTimeout(int seconds) {
        return Optional.of("set session wait_timeout = " + seconds);
    }

    @Override
    public String insertIfAbsent(String row, List<String> key) {
        return "insert ignore into " + row;
    }

    /** There is {@code double(10,2)}, and a plain one reports 31 places. */
    @Override
    public int placesOfFloat(int scale) {
        return scale < 31 ? scale : ColumnCheck.ANY;
    }

    @Override
    public int digitsOfReal() {
        return 6;
    }
}
