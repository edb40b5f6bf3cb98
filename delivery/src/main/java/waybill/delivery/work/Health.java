package waybill.delivery.work;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong right now, part by part. Each trouble is logged when it begins and when it ends. */
public final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);

    /** @param blocking whether messages wait because of it; otherwise it is only worth knowing */
    public record Trouble(String part, String cause, Instant since, boolean blocking) {}

    private final Map<String, Trouble> troubles = new ConcurrentSkipListMap<>();
    private final Map<String, String> holds = new ConcurrentSkipListMap<>();
    private final Announcements announcements = new Announcements();
    private final Clock clock;

    public Health(Clock clock) {
        this.clock = clock;
    }

    public synchronized void report(String part, String cause) {
        put(part, cause, true);
        if (announcements.begin(part, cause, clock.instant())) {
            LOG.warn("{}: {} Messages wait, and the bus keeps trying.", part, cause);
        }
    }

    /** Reports a trouble that new messages would make worse. No source is read until it is cleared. */
    public synchronized void holdIntake(String part, String cause) {
        holds.put(part, cause);
        report(part, cause);
    }

    /** Why no source may be read now, if that is so. */
    public Optional<String> intakeHold() {
        return holds.values().stream().findFirst();
    }

    public synchronized void notice(String part, String cause) {
        if (put(part, cause, false)) {
            LOG.warn("{}: {}", part, cause);
        }
    }

    public void clear(String part) {
        if (troubles.containsKey(part) && remove(part)) {
            LOG.info("{}: working again.", part);
        }
    }

    /** For a part that has stopped, and so has not recovered. */
    public void forget(String part) {
        remove(part);
    }

    public List<Trouble> troubles() {
        return List.copyOf(troubles.values());
    }

    private synchronized boolean remove(String part) {
        troubles.remove(part);
        holds.remove(part);
        return announcements.end(part);
    }

    private boolean put(String part, String cause, boolean blocking) {
        Trouble before = troubles.get(part);
        troubles.put(part, new Trouble(part, cause, before == null ? clock.instant() : before.since(), blocking));
        return before == null || !before.cause().equals(cause);
    }

    /** Whether messages wait for an outage. */
    public boolean isBlocked() {
        return troubles().stream().anyMatch(Trouble::blocking);
    }
}
