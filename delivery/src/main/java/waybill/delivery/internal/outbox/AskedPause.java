package waybill.delivery.internal.outbox;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.Marks;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/**
 * A partner's request to be left alone for a while. The lane keeps to it by itself; this is on record so that any node can show it.
 * The lane renews it every few seconds, because a restart forgets a pause.
 */
public record AskedPause(long renewedAt, long until) {
    private static final Duration STALE = Duration.ofSeconds(15);
    private static final Logger LOG = LoggerFactory.getLogger(AskedPause.class);

    /** Empty unless the pause is being kept now. */
    public static Optional<Instant> endOf(Sql sql, String target, Instant now) throws SQLException, IOException {
        Optional<String> stored = Marks.find(sql, markOf(target));
        if (stored.isEmpty()) {
            return Optional.empty();
        }
        AskedPause pause = StoredJson.read(stored.get(), AskedPause.class);
        return Optional.of(Instant.ofEpochMilli(pause.until()))
                .filter(end -> now.isBefore(end) && now.minus(STALE).toEpochMilli() < pause.renewedAt());
    }

    /** Best effort, since the pause holds without it. */
    void record(Database database, String target) {
        try {
            database.change(sql -> Marks.set(sql, markOf(target), StoredJson.write(this)));
        } catch (OutageException e) {
            LOG.debug("The pause of {} is not on record", target, e);
        }
    }

    private static String markOf(String target) {
        return "pause of " + target;
    }
}
