package waybill.delivery;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.outbox.Shipment;
import waybill.delivery.internal.rows.ReplacedRows;
import waybill.delivery.internal.rows.RowWriter;
import waybill.delivery.store.Receipts;
import waybill.delivery.store.SqlFaults;
import waybill.delivery.store.TargetDatabase;
import waybill.delivery.store.TargetSession;

/** Commits shipments in another database, each together with its receipt. One thread calls it. */
public final class DatabaseCarrier implements Carrier {
    public static final String SCHEME = "database";

    private final TargetDatabase target;
    private volatile @Nullable TargetSession session;
    private volatile boolean busy;

    public DatabaseCarrier(TargetDatabase target) {
        this.target = target;
    }

    /**
     * All of them or none, in one transaction. One that has its receipt already is passed over.
     *
     * @param pieces reads one piece, so that no more than one is in memory
     * @return the rows that replaced others
     * @throws RowsRefusedException if the same rows would fail again
     */
    @Internal
    public ReplacedRows deliver(String bus, List<Shipment> shipments, LongFunction<Effects> pieces, Instant now)
            throws IOException {
        boolean committed = false;
        busy = true;
        try {
            TargetSession open = open();
            open.begin();
            ReplacedRows replaced = new ReplacedRows();
            for (Shipment shipment : shipments) {
                if (Receipts.add(open, bus, shipment.key(), shipment.messageId(), now)) {
                    for (long piece : shipment.pieces()) {
                        RowWriter rows = new RowWriter().add(shipment.messageId(), pieces.apply(piece));
                        rows.writeDeferring(open.sql());
                        replaced.addAll(rows.replaced());
                    }
                }
            }
            commit(open);
            committed = true;
            return replaced;
        } catch (SQLException e) {
            throw target.outage(e);
        } finally {
            if (!committed) {
                disconnect();
            }
            busy = false;
        }
    }

    @Internal
    public void prune(String bus, Instant before) throws SQLException, IOException {
        busy = true;
        try {
            Receipts.prune(open(), bus, before);
        } finally {
            busy = false;
        }
    }

    @Override
    public void close() {
        TargetSession open = session;
        if (busy && open != null) {
            open.breakOff();
        } else {
            disconnect();
        }
    }

    /** A deferred constraint objects only now. */
    private void commit(TargetSession open) throws SQLException {
        try {
            open.commit();
        } catch (SQLException e) {
            if (SqlFaults.isRefusal(e)) {
                throw new RowsRefusedException(
                        SCHEME + ":" + target.name(),
                        "The database " + target.name() + " refused its rows: " + SqlFaults.words(e)
                                + " Correct the message or the table, then retry it.");
            }
            throw e;
        }
    }

    private TargetSession open() throws SQLException, IOException {
        TargetSession open = session;
        if (open != null && open.isAlive()) {
            return open;
        }
        disconnect();
        open = target.connect();
        try {
            open.endWhenIdle();
            Receipts.prepare(open);
        } catch (SQLException | IOException e) {
            open.close();
            throw e;
        }
        session = open;
        return open;
    }

    private void disconnect() {
        TargetSession open = session;
        session = null;
        if (open != null) {
            open.close();
        }
    }
}
