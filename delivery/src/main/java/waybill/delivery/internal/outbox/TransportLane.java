package waybill.delivery.internal.outbox;

import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import waybill.delivery.Boundary;
import waybill.delivery.Parcel;
import waybill.delivery.Transport;
import waybill.delivery.internal.WriteLock;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Moves the outbox entries of one target, oldest first. */
public final class TransportLane {
    private static final Duration STALL = Duration.ofSeconds(10);

    private final Database database;
    private final Clock clock;
    private final String target;
    private final Transport transport;
    private final SendFailures failures;
    /** Parcels that have arrived but are still in the outbox, as while the database is locked. */
    private final Set<String> arrived = new HashSet<>();

    private int mostParcels = ParcelBatch.MOST_ENTRIES;
    private int parcelsInFlight;
    private long sendBegan;
    private boolean stalled;

    public TransportLane(Database database, Clock clock, String target, Transport transport) {
        this.database = database;
        this.clock = clock;
        this.target = target;
        this.transport = transport;
        this.failures = new SendFailures(database, clock, target);
    }

    /** Returns whether there was anything to send. */
    public boolean relayOnce() throws Exception {
        ParcelBatch waiting = database.read(sql -> ParcelBatch.read(sql, target));
        if (waiting.parcels().isEmpty()) {
            return false;
        }
        ParcelBatch batch = waiting.first(mostParcels);
        Boundary.SENDING.reached();
        try {
            send(batch.parcels().stream()
                    .filter(parcel -> !arrived.contains(parcel.id()))
                    .toList());
        } catch (Exception e) {
            // A target with little room may never take many parcels at once, even when it is empty.
            mostParcels = 1;
            failures.record(waiting.messageIds(), Causes.describe(e));
            throw e;
        }
        Boundary.SENT.reached();
        database.write(WriteLock.OPEN_WORK, sql -> Outbox.settle(sql, batch.entryIds(), clock.instant()));
        arrived.clear();
        mostParcels = Math.min(2 * mostParcels, ParcelBatch.MOST_ENTRIES);
        transport.forget(batch.parcels());
        return true;
    }

    /** For another thread. The send cannot end while this runs, so a report never outlives it. */
    public synchronized void noticeStall(Consumer<String> report) {
        if (parcelsInFlight > 0 && System.nanoTime() - sendBegan > STALL.toNanos()) {
            report.accept(stallCause());
            // What is not committed takes room that no reader can free, so many parcels at once can block themselves.
            if (!stalled && parcelsInFlight > 1) {
                transport.breakOff();
            }
            stalled = true;
        }
    }

    private void send(List<Parcel> parcels) throws Exception {
        if (parcels.isEmpty()) {
            return;
        }
        setInFlight(parcels.size());
        try {
            transport.send(parcels);
            parcels.forEach(parcel -> arrived.add(parcel.id()));
        } catch (Exception e) {
            throw isStalled() ? new OutageException(stallCause(), e) : e;
        } finally {
            setInFlight(0);
        }
    }

    private synchronized void setInFlight(int parcels) {
        parcelsInFlight = parcels;
        sendBegan = System.nanoTime();
        stalled = false;
    }

    private synchronized boolean isStalled() {
        return stalled;
    }

    private String stallCause() {
        return "A send to " + target + " has hung for over " + STALL.toSeconds()
                + " seconds: the target is full, or does not answer.";
    }
}
