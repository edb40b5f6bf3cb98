package waybill.delivery;

import waybill.delivery.store.Database;

/** Numbers messages before they commit, from blocks reserved in the database. A crash leaves a gap and no repeat. */
final class MessageIds {
    private static final int BLOCK = 10_000;

    private final Database database;
    private long next;
    private long end;

    MessageIds(Database database) {
        this.database = database;
    }

    synchronized long next() {
        if (next == end) {
            end = database.write(sql -> {
                sql.update("update waybill_sequence set next_id = next_id + ? where name = 'message'", BLOCK);
                return sql.number("select next_id from waybill_sequence where name = 'message'");
            });
            next = end - BLOCK;
        }
        return next++;
    }

    /** Hands back the rest of the block, unless another process has reserved one since. */
    synchronized void giveBack() {
        if (next < end) {
            long unused = next;
            next = end;
            database.change(sql -> sql.update(
                    "update waybill_sequence set next_id = ? where name = 'message' and next_id = ?", unused, end));
        }
    }
}
