package waybill.delivery.store;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The table in a target database that says which deliveries it has. Several buses can share it. */
public final class Receipts {
    private static final String TABLE = "waybill_receipt";
    private static final List<String> KEY = List.of("bus", "delivery");

    private Receipts() {}

    /** A table that is there is left alone, so the bus's user needs no right to create one. */
    public static void prepare(TargetSession session) throws SQLException, IOException {
        if (session.sql().columnsOf(TABLE).isEmpty()) {
            session.sql()
                    .execute("create table if not exists " + TABLE + " (bus varchar(36) not null,"
                            + " delivery varchar(36) not null, message_id bigint not null, delivered_at bigint not null,"
                            + " primary key (bus, delivery)) " + session.clustered());
        }
        Optional<String> fault = TableFit.unfitness(session, TABLE, KEY);
        if (fault.isPresent()) {
            throw new SQLException(TABLE + " cannot be used: " + fault.get());
        }
    }

    /** Returns false if the delivery is there already. If another session is making it, this waits for the result. */
    public static boolean add(TargetSession session, String bus, String delivery, long messageId, Instant now)
            throws SQLException {
        String insert = session.engine()
                .insertIfAbsent(TABLE + " (bus, delivery, message_id, delivered_at) values (?,?,?,?)", KEY);
        return session.sql().update(insert, bus, delivery, messageId, now.toEpochMilli()) == 1;
    }

    /** Only those of this bus: another may have been stopped for longer, and still need its own. */
    public static void prune(TargetSession session, String bus, Instant before) throws SQLException {
        session.sql()
                .update("delete from " + TABLE + " where bus = ? and delivered_at < ?", bus, before.toEpochMilli());
    }
}
