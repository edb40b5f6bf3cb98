package waybill.delivery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.record.Origin;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.store.Database;
import waybill.delivery.store.Sql;

/**
 * Removes the record of messages that finished long ago. Parked, pending and waiting ones stay, with their parents;
 * so do the fingerprints by which duplicates are known, and the rows in the routes' tables.
 */
public final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final int BATCH = 1_000;

    private final Database database;
    private final Clock clock;
    private final Duration period;
    private final @Nullable Path archive;
    private long after;

    /** @param archive set if the messages' archived files go too */
    public Retention(Database database, Clock clock, Duration period, @Nullable Path archive) {
        this.database = database;
        this.clock = clock;
        this.period = period;
        this.archive = archive;
    }

    /** Removes one batch. Returns false when a pass over the record is complete. */
    public boolean removeOnce() throws IOException {
        long cutOff = clock.instant().minus(period).toEpochMilli();
        List<String> files = new ArrayList<>();
        List<Long> ids = database.read(sql -> expired(sql, "m.id > " + after, cutOff));
        if (ids.isEmpty()) {
            after = 0;
            return false;
        }
        after = Collections.max(ids);
        database.change(sql -> {
            // Asked again, because a discarded message may have been retried since.
            List<Long> expired = expired(sql, "m.id in " + Sql.ids(ids), cutOff);
            if (archive != null) {
                files.addAll(ownFiles(sql, Sql.ids(expired)));
            }
            new MessageStates(sql, clock.instant()).forget(expired);
            sql.update(
                    "update waybill_sequence set next_id = ? where name = 'retained' and next_id <= ?",
                    after + 1,
                    after);
        });
        for (String name : files) {
            Files.deleteIfExists(requireNonNull(archive).resolve(name));
        }
        LOG.debug("Removed the record of {} messages", ids.size());
        return true;
    }

    /** {@code state || ''} keeps SQLite off the index on state, by which it would read nearly every message. */
    private static List<Long> expired(Sql sql, String among, long cutOff) throws SQLException, IOException {
        return sql.list(
                "select m.id from waybill_message m where " + among + " and m.finished_at < ? and m.open_work = 0"
                        + " and m.state || '' in ('delivered', 'filtered', 'duplicate', 'discarded')"
                        + " and not exists (select 1 from waybill_message c where c.parent_id = m.id"
                        + " and (c.state || '' in ('parked', 'pending', 'waiting') or c.finished_at >= ?))"
                        + " order by m.id limit " + BATCH,
                row -> row.getLong(1),
                cutOff,
                cutOff);
    }

    private static List<String> ownFiles(Sql sql, String which) throws SQLException, IOException {
        return sql
                .list(
                        "select trace from waybill_trace where message_id in " + which,
                        row -> StoredJson.read(row.getString(1), Trace.class).origin())
                .stream()
                .map(Origin::archived)
                .filter(Objects::nonNull)
                .toList();
    }
}
