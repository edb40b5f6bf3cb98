package waybill.delivery;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.outbox.CourierLane;
import waybill.delivery.internal.outbox.DatabaseLane;
import waybill.delivery.internal.outbox.TransportLane;
import waybill.delivery.store.Database;
import waybill.delivery.work.Claim;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Worker;

/** Empties the outbox, on a thread for each target, so that one that is slow or down holds up no other. */
public final class Relay {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** So many lanes keep their thread and their connection when they are idle. A {@code toD} can name any number. */
    private static final int MOST_IDLE_LANES = 16;

    private record Running(
            String name,
            Consumer<Consumer<String>> stallCheck,
            Worker worker,
            Carrier transport,
            AtomicReference<Activity> activity) {}

    /** A lane that has failed stays busy, since it may know of a send that has gone and is not yet on record. */
    private enum Activity {
        BUSY,
        IDLE,
        CLOSED
    }

    private final Database database;
    private final Clock clock;
    private final Health health;
    private final Tally tally;
    private final Function<String, Carrier> transports;
    /** The one that was woken longest ago comes first. */
    private final Map<String, Running> lanes = new LinkedHashMap<>(MOST_IDLE_LANES, 0.75f, true);

    private final Worker watcher;
    private boolean running;

    /** @param transports makes the transport for a target; it connects when it is first used */
    public Relay(Database database, Clock clock, Health health, Tally tally, Function<String, Carrier> transports) {
        this.tally = tally;
        this.database = database;
        this.clock = clock;
        this.health = health;
        this.transports = transports;
        this.watcher = new Worker("outbox", this::watch, POLL, health);
    }

    /** The part under which {@link Health} has a target's troubles. */
    @Internal
    public static String laneName(String target) {
        return "to " + target;
    }

    public synchronized void start() {
        running = true;
        watcher.start();
    }

    public synchronized void wake(Collection<String> targets) {
        if (running) {
            targets.forEach(
                    target -> lanes.computeIfAbsent(target, this::open).worker().wake());
        }
    }

    public boolean isEmpty() {
        return database.read(sql ->
                        sql.number("select count(*) from (select 1 from waybill_outbox where refused = 0 limit 1) one"))
                == 0;
    }

    /** What is not sent by then stays in the outbox for the next start. */
    public void stop(Duration patience) {
        synchronized (this) {
            running = false;
        }
        List<Running> open = openLanes();
        open.forEach(lane -> lane.worker().requestStop());
        long end = System.nanoTime() + patience.toNanos();
        watcher.stop(patience);
        open.forEach(lane -> lane.worker().stop(Duration.ofNanos(end - System.nanoTime())));
        open.forEach(lane -> lane.transport().close());
    }

    private synchronized List<Running> openLanes() {
        return List.copyOf(lanes.values());
    }

    /** Notices sends that hang, and finds entries that were left by the last run or written by another process. */
    private boolean watch() {
        openLanes().forEach(open -> open.stallCheck().accept(cause -> health.report(open.name(), cause)));
        for (Running lane : takeSurplusLanes()) {
            lane.worker().stop(POLL);
            lane.transport().close();
        }
        OutageException unopened = null;
        for (String target : database.read(sql ->
                sql.list("select distinct target from waybill_outbox where refused = 0", row -> row.getString(1)))) {
            try {
                wake(List.of(target));
            } catch (OutageException e) {
                unopened = e;
            }
        }
        if (unopened != null) {
            throw unopened;
        }
        return false;
    }

    private synchronized List<Running> takeSurplusLanes() {
        List<Running> surplus = new ArrayList<>();
        for (Iterator<Running> each = lanes.values().iterator(); each.hasNext() && lanes.size() > MOST_IDLE_LANES; ) {
            Running lane = each.next();
            if (lane.activity().compareAndSet(Activity.IDLE, Activity.CLOSED)) {
                each.remove();
                surplus.add(lane);
            }
        }
        return surplus;
    }

    private Running open(String target) {
        Carrier carrier = transports.apply(target);
        String name = laneName(target);
        Claim claim = database.node().claim(name);
        carrier.sendUnder(claim);
        // Couriers and databases have timeouts of their own.
        Consumer<Consumer<String>> stallCheck = report -> {};
        Worker.Step step;
        if (carrier instanceof Courier courier) {
            step = new CourierLane(database, clock, tally, target, courier)::relayOnce;
        } else if (carrier instanceof DatabaseCarrier rows) {
            step = new DatabaseLane(database, clock, tally, target, rows)::relayOnce;
        } else {
            TransportLane lane = new TransportLane(database, clock, target, (Transport) carrier);
            step = lane::relayOnce;
            stallCheck = lane::noticeStall;
        }
        Worker.Step claimed = claim.whileBusy(() -> hasEntries(target), step);
        AtomicReference<Activity> activity = new AtomicReference<>(Activity.BUSY);
        Worker.Step unlessClosed = () -> {
            activity.compareAndSet(Activity.IDLE, Activity.BUSY);
            boolean worked = activity.get() == Activity.BUSY && claimed.run();
            if (!worked) {
                activity.compareAndSet(Activity.BUSY, Activity.IDLE);
            }
            return worked;
        };
        return new Running(
                name,
                stallCheck,
                new Worker(name, unlessClosed, Duration.ofHours(1), health).start(),
                carrier,
                activity);
    }

    private boolean hasEntries(String target) {
        return database.read(sql ->
                        sql.number("select 1 from waybill_outbox where target = ? and refused = 0 limit 1", target))
                > 0;
    }
}
