package waybill.connectors.schedule;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Surroundings;
import waybill.delivery.Marks;
import waybill.delivery.Receipt;
import waybill.delivery.Source;

/** Offers a tick when one is due. Of the ticks that fell while the bus was down, it offers the last. */
final class ScheduleSource implements Source<Tick> {
    private final String name;
    private final Timetable times;
    private final boolean keepsEmptyTicks;
    private final Surroundings surroundings;
    private @Nullable Instant due;

    ScheduleSource(String name, Timetable times, boolean keepsEmptyTicks, Surroundings surroundings) {
        this.name = "schedule " + name;
        this.times = times;
        this.keepsEmptyTicks = keepsEmptyTicks;
        this.surroundings = surroundings;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Tick> take() {
        Instant now = surroundings.clock().instant();
        if (due == null) {
            Optional<String> last = surroundings.database().read(sql -> Marks.find(sql, name));
            due = times.after(last.map(Instant::parse).orElse(now));
            if (last.isEmpty()) {
                surroundings.database().change(sql -> Marks.set(sql, name, now.toString()));
            }
        }
        if (due.isAfter(now)) {
            return List.of();
        }
        Instant tick = due;
        for (Instant next = times.after(tick); !next.isAfter(now); next = times.after(next)) {
            tick = next;
        }
        return List.of(Tick.of("s" + tick + name, name, tick.atZone(times.zone()), Map.of(), keepsEmptyTicks));
    }

    @Override
    public void await(Duration longest) throws InterruptedException {
        Thread.sleep(longest.toMillis());
    }

    @Override
    public void acknowledge(List<Receipt<Tick>> receipts) {
        for (Receipt<Tick> receipt : receipts) {
            surroundings
                    .database()
                    .change(sql -> Marks.set(sql, name, receipt.arrival().time().toString()));
            due = times.after(receipt.arrival().time());
        }
    }

    @Override
    public void release() {
        // The tick stays due.
    }

    @Override
    public boolean isForOneNode() {
        return true;
    }

    @Override
    public void close() {
        // Nothing is open.
    }
}
