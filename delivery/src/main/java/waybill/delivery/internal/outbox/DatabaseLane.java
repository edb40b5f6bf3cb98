package waybill.delivery.internal.outbox;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.Boundary;
import waybill.delivery.DatabaseCarrier;
import waybill.delivery.Marks;
import waybill.delivery.Tally;
import waybill.delivery.internal.RowsRefusedException;
import waybill.delivery.internal.effects.ChunkReader;
import waybill.delivery.internal.effects.Effects;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.rows.ReplacedRows;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.store.Database;
import waybill.delivery.store.SqlFaults;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/**
 * Moves the shipments for one other database, oldest first. Another node may be doing the same: the receipts there
 * keep the rows single, and only the one that finds an entry still in the outbox settles it.
 */
public final class DatabaseLane {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseLane.class);
    private static final Duration RECEIPTS_KEPT = Duration.ofDays(30);
    private static final Duration PRUNE_EVERY = Duration.ofHours(1);
    private static final String BUS_MARK = "bus identity";

    private final Database database;
    private final Clock clock;
    private final Tally tally;
    private final String target;
    private final DatabaseCarrier carrier;
    private final SendFailures failures;
    private @Nullable String bus;
    private Instant nextPrune = Instant.MIN;

    public DatabaseLane(Database database, Clock clock, Tally tally, String target, DatabaseCarrier carrier) {
        this.database = database;
        this.clock = clock;
        this.tally = tally;
        this.target = target;
        this.carrier = carrier;
        this.failures = new SendFailures(database, clock, target);
    }

    /** Returns whether there was anything to send. */
    public boolean relayOnce() throws IOException {
        List<Shipment> waiting = database.read(sql -> Shipment.waiting(sql, target));
        if (waiting.isEmpty()) {
            prune();
            return false;
        }
        deliver(waiting);
        return true;
    }

    private void deliver(List<Shipment> shipments) throws IOException {
        Boundary.SENDING.reached();
        ReplacedRows replaced;
        try {
            replaced = carrier.deliver(bus(), shipments, this::piece, clock.instant());
        } catch (RowsRefusedException refusal) {
            if (shipments.size() == 1) {
                park(shipments.get(0), refusal);
            } else {
                // Halving finds the one at fault, and keeps the order of the rest.
                deliver(shipments.subList(0, shipments.size() / 2));
                deliver(shipments.subList(shipments.size() / 2, shipments.size()));
            }
            return;
        } catch (OutageException e) {
            failures.record(
                    Set.copyOf(shipments.stream().map(Shipment::messageId).toList()), Causes.describe(e));
            throw e;
        }
        Boundary.SENT.reached();
        List<Long> pieces = shipments.stream()
                .flatMap(shipment -> shipment.pieces().stream())
                .toList();
        database.change(sql -> {
            if (Outbox.settle(sql, pieces, clock.instant())) {
                replaced.record(sql, new MessageStates(sql, clock.instant()));
            }
        });
    }

    private void park(Shipment shipment, RowsRefusedException refusal) {
        long id = shipment.messageId();
        Optional<MessageRecord> parked = database.write(sql -> {
            if (!Outbox.holdEntries(sql, shipment.pieces())) {
                return Optional.<MessageRecord>empty();
            }
            MessageStates states = new MessageStates(sql, clock.instant());
            if (!shipment.alone()) {
                return states.hold(id, refusal.parkCause(), refusal.reason(), refusal.step());
            }
            Outbox.dropHeld(sql, id);
            return Optional.of(states.takeBack(id, refusal, Optional.empty()));
        });
        parked.ifPresent(message -> tally.refused(message, refusal.reason()));
    }

    private Effects piece(long id) {
        return database.read(sql -> sql.first(
                        "select body from waybill_outbox where id = ?", row -> ChunkReader.read(row.getBytes(1)), id))
                .orElseThrow(() -> new OutageException("Another process has just taken these rows out of the outbox."));
    }

    /** Only when nothing is waiting, so that a bus that was stopped for long has first settled what it had sent. */
    private void prune() throws IOException {
        Instant now = clock.instant();
        if (bus == null || now.isBefore(nextPrune)) {
            return;
        }
        nextPrune = now.plus(PRUNE_EVERY);
        try {
            carrier.prune(bus, now.minus(RECEIPTS_KEPT));
        } catch (SQLException e) {
            LOG.warn("The old receipts in {} stay for now: {}", target, SqlFaults.words(e));
        }
    }

    /** Kept in the record, so the nodes of one bus share it. */
    private String bus() {
        if (bus == null) {
            bus = database.write(sql -> {
                sql.update(
                        "insert into waybill_mark (name, value) values (?, ?) on conflict (name) do nothing",
                        BUS_MARK,
                        UUID.randomUUID().toString());
                return Marks.find(sql, BUS_MARK).orElseThrow();
            });
        }
        return bus;
    }
}
