package waybill.delivery.work;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong right now, part by part. Each trouble is logged when it begins and when it ends. */
public final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);

    /** @param blocking whether messages wait because of it; otherwise it is only worth knowing */
    public record Trouble(String part, String cause, Instant since, boolean blocking) {}

    private final Map<String, Trouble> troubles = new ConcurrentSkipListMap<>();
    private final Clock clock;

    public Health(Clock clock) {
        this.clock = clock;
    }

    public void report(String part, String cause) {
        if (put(part, cause, true)) {
            LOG.warn("{}: {} Messages wait, and the bus keeps trying.", part, cause);
        }
    }

    public void notice(String part, String cause) {
        if (put(part, cause, false)) {
            LOG.warn("{}: {}", part, cause);
        }
    }

    public void clear(String part) {
        Trouble ended = troubles.remove(part);
        if (ended != null && ended.blocking()) {
            LOG.info("{}: working again.", part);
        }
    }

    public List<Trouble> troubles() {
        return List.copyOf(troubles.values());
    }

    private boolean put(String part, String cause, boolean blocking) {
        Trouble before = troubles.get(part);
        troubles.put(part, new Trouble(part, cause, before == null ? clock.instant() : before.since(), blocking));
        return before == null || !before.cause().equals(cause);
    }
}
