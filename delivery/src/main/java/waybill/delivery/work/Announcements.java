package waybill.delivery.work;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Decides which troubles get a line in the log: each cause once, however many parts meet it and however often. */
final class Announcements {
    /** A cause that comes and goes is logged no more often than this. */
    static final Duration QUIET = Duration.ofMinutes(1);
    /** A cause may name a file or a count, and so be new at every try. */
    static final int MOST_CAUSES_PER_PART = 5;

    private final Map<String, Set<String>> causesByPart = new HashMap<>();
    private final Set<String> toldAndLasting = new HashSet<>();
    private final Map<String, Instant> toldLately = new HashMap<>();

    /** Returns whether to log the trouble. */
    boolean begin(String part, String cause, Instant now) {
        Set<String> causes = causesByPart.computeIfAbsent(part, unused -> new HashSet<>());
        if (causes.size() < MOST_CAUSES_PER_PART) {
            causes.add(cause);
        }
        toldLately.values().removeIf(told -> told.plus(QUIET).isBefore(now));
        if (!causes.contains(cause) || toldLately.containsKey(cause) || !toldAndLasting.add(cause)) {
            return false;
        }
        toldLately.put(cause, now);
        return true;
    }

    /** Returns whether to log the recovery: this was the last part with a cause that has been logged. */
    boolean end(String part) {
        causesByPart.remove(part);
        return toldAndLasting.removeIf(
                cause -> causesByPart.values().stream().noneMatch(causes -> causes.contains(cause)));
    }
}
