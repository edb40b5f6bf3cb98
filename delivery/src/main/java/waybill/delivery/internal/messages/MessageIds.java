package waybill.delivery.internal.messages;

import java.time.Duration;
import waybill.delivery.store.Database;

/** Numbers messages before they commit, from blocks reserved in the database. A crash leaves a gap and no repeat. */
public final class MessageIds {
    private static final int BLOCK = 10_000;
    private static final int SMALLEST_SHARED_BLOCK = 10;

    /** Lists are in the order of the ids, so among several nodes none is used long after it was reserved. */
    private static final Duration SHARED_BLOCK_LIFE = Duration.ofSeconds(1);

    private final Database database;
    private long next;
    private long end;
    private long reservedAt;
    private int size;

    public MessageIds(Database database) {
        this.database = database;
    }

    public synchronized long next() {
        boolean shared = database.node().isShared();
        boolean stale = shared && System.nanoTime() - reservedAt > SHARED_BLOCK_LIFE.toNanos();
        if (next == end || stale) {
            reserve(shared ? Math.min(BLOCK, Math.max(SMALLEST_SHARED_BLOCK, stale ? size / 2 : size * 2)) : BLOCK);
        }
        return next++;
    }

    /** Hands back the rest of the block, unless another process has reserved one since. */
    public synchronized void giveBack() {
        if (next < end) {
            long unused = next;
            next = end;
            database.change(sql -> sql.update(
                    "update waybill_sequence set next_id = ? where name = 'message' and next_id = ?", unused, end));
        }
    }

    private void reserve(int count) {
        end = database.write(sql -> {
            sql.update("update waybill_sequence set next_id = next_id + ? where name = 'message'", count);
            return sql.number("select next_id from waybill_sequence where name = 'message'");
        });
        next = end - count;
        size = count;
        reservedAt = System.nanoTime();
    }
}
