package waybill.delivery.nodes;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.Node;

/** The table of nodes. It is written by {@link Database#aside}, because a frozen node may hold the write lock. */
public final class Roster {
    private static final String NOW = "cast(extract(epoch from clock_timestamp()) * 1000 as bigint)";

    private final Database database;

    Roster(Database database) {
        this.database = database;
    }

    /** The nodes that have not been taken for dead. */
    public static List<Node.Member> members(Sql sql) throws SQLException, IOException {
        return sql.list(
                "select id, report, (" + NOW + " - seen_at) / 1000 from waybill_node where dead = 0 order by id",
                row -> new Node.Member(
                        row.getString(1), StoredJson.read(row.getString(2), Node.Report.class), row.getLong(3)));
    }

    List<Node.Member> members() {
        return database.aside(Roster::members);
    }

    void add(String id, Node.Report report) {
        database.aside(sql -> sql.update(
                "insert into waybill_node (id, sessions, seen_at, dead, report) values (?, current_setting('application_name'), "
                        + NOW + ", 0, ?)",
                id,
                StoredJson.write(report)));
    }

    /** Returns false if the node has been taken for dead. */
    boolean beat(String id, Node.Report report) {
        return database.aside(sql -> sql.update(
                        "update waybill_node set seen_at = " + NOW + ", report = ? where id = ? and dead = 0",
                        StoredJson.write(report),
                        id))
                == 1;
    }

    void markDead(String id) {
        database.aside(sql -> sql.update("update waybill_node set dead = 1 where id = ?", id));
    }

    /** Returns the names of those that it marked. */
    List<String> markSilentDead(Duration silence) {
        return database.aside(sql -> sql.list(
                "update waybill_node set dead = 1 where dead = 0 and seen_at < " + NOW + " - ? returning report",
                row -> StoredJson.read(row.getString(1), Node.Report.class).name(),
                silence.toMillis()));
    }

    List<String> dead() {
        return database.aside(sql -> sql.list("select id from waybill_node where dead = 1", row -> row.getString(1)));
    }

    /** Rolls back what the node was writing, which frees its locks. This process's own connections stay. */
    void endSessions(String id) {
        database.aside(sql -> sql.number(
                "select count(pg_terminate_backend(a.pid)) from pg_stat_activity a join waybill_node n on n.sessions = a.application_name"
                        + " where n.id = ? and n.sessions <> current_setting('application_name')",
                id));
    }

    /** Its claims go with it. */
    void remove(String id) {
        database.aside(sql -> sql.update("delete from waybill_node where id = ?", id));
    }
}
