package waybill.delivery.internal.outbox;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/** Puts failed sends to one target into the stories of their messages, once for each message and cause. */
final class SendFailures {
    private static final Logger LOG = LoggerFactory.getLogger(SendFailures.class);
    private static final String ACTION = "send failed";
    /** A cause may name a time or a temporary file, and so be new at every try. */
    private static final int MOST_PER_MESSAGE = 20;

    private final Database database;
    private final Clock clock;
    private final String target;

    SendFailures(Database database, Clock clock, String target) {
        this.database = database;
        this.clock = clock;
        this.target = target;
    }

    /** The cause of the last failure on record of a message's send to a target. */
    static Optional<String> last(Sql sql, long messageId, String target) throws SQLException, IOException {
        String prefix = target + ": ";
        return sql
                .list(
                        "select detail from waybill_event where message_id = ? and action = ? order by id desc",
                        row -> row.getString(1),
                        messageId,
                        ACTION)
                .stream()
                .filter(detail -> detail.startsWith(prefix))
                .findFirst()
                .map(detail -> detail.substring(prefix.length()));
    }

    /** Best effort: the database may be down too, and the failure of the send is the one to report. */
    void record(Set<Long> messageIds, String cause) {
        Event event = new Event(clock.instant(), Event.BUS, ACTION, target + ": " + cause);
        String untold = "select id from waybill_message m where id in " + Sql.ids(messageIds)
                + " and (select count(*) < ? and count(case when detail = ? then 1 end) = 0"
                + " from waybill_event where message_id = m.id and action = ?)";
        try {
            database.change(sql -> {
                for (long id : sql.list(untold, row -> row.getLong(1), MOST_PER_MESSAGE, event.detail(), ACTION)) {
                    event.addTo(sql, id);
                }
            });
        } catch (OutageException e) {
            LOG.debug("The failed send to {} is not on record", target, e);
        }
    }
}
