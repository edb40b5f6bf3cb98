package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import waybill.delivery.internal.pipeline.ResumeTask;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/** Takes up the messages whose wait is over: by a reply, a decision or a deadline. */
public final class Resumer {
    /** The headers that a message has when it goes on. */
    public static final String REPLY = "WaybillReply";

    public static final String DECIDED_BY = "WaybillDecidedBy";
    public static final String COMMENT = "WaybillComment";

    private static final int BATCH = 200;
    private final Database database;
    private final StoredBodies bodies;
    private final DeliveryPath path;
    private final Function<String, Optional<Router>> routers;
    private final Supplier<Set<String>> stoppedRoutes;
    private final Clock clock;

    public Resumer(
            Database database,
            StoredBodies bodies,
            DeliveryPath path,
            Function<String, Optional<Router>> routers,
            Supplier<Set<String>> stoppedRoutes,
            Clock clock) {
        this.database = database;
        this.bodies = bodies;
        this.path = path;
        this.routers = routers;
        this.stoppedRoutes = stoppedRoutes;
        this.clock = clock;
    }

    public boolean hasDue() {
        return !database.read(sql -> dueIds(sql, 1)).isEmpty();
    }

    /** Takes up one batch. Returns whether any were due. */
    public boolean resumeOnce() {
        List<Long> ids = database.read(sql -> dueIds(sql, BATCH));
        path.runner.routeAndCommit(ids.stream()
                .map(id -> new ResumeTask(path.runner, bodies, routers, clock, id))
                .toList());
        return !ids.isEmpty();
    }

    /** {@code cross join} and {@code state || ''} make SQLite start from the few waits that are due, and not from all that wait. */
    private List<Long> dueIds(Sql sql, int limit) throws SQLException, IOException {
        List<Object> values = new ArrayList<>(List.of(clock.millis(), ""));
        values.addAll(stoppedRoutes.get());
        return sql.list(
                "select w.message_id from waybill_wait w cross join waybill_message m where w.due_at <= ? and m.id = w.message_id and m.state || '' = 'waiting'"
                        + " and m.route not in " + Sql.marks(values.size() - 1)
                        + " and not exists (select 1 from waybill_chunk c where c.message_id = m.id) order by w.due_at, w.message_id limit "
                        + limit,
                row -> row.getLong(1),
                values.toArray());
    }
}
