package waybill.connectors.folder;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import waybill.connectors.Surroundings;

/**
 * Tells which files have stayed unchanged for {@code inbox.settle}, on the bus's own clock.
 *
 * @param <F> names a file
 * @param <S> differs when the file has changed
 */
public final class Settling<F, S> {
    private record Sighting<T>(T stamp, Instant since) {}

    private final Surroundings surroundings;
    private Map<F, Sighting<S>> lastLook = new HashMap<>();
    private Map<F, Sighting<S>> thisLook = new HashMap<>();

    public Settling(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    public boolean hasSettled(F file, S stamp) {
        if (surroundings.settle().isZero()) {
            return true;
        }
        Instant now = surroundings.clock().instant();
        Sighting<S> before = lastLook.get(file);
        Sighting<S> sighting = before != null
                        && before.stamp().equals(stamp)
                        && !before.since().isAfter(now)
                ? before
                : new Sighting<>(stamp, now);
        if (sighting.since().plus(surroundings.settle()).isAfter(now)) {
            thisLook.put(file, sighting);
            return false;
        }
        return true;
    }

    /** Forgets the files that have settled, and those that this look did not see. */
    public void endLook() {
        lastLook = thisLook;
        thisLook = new HashMap<>();
    }

    public boolean hasUnsettled() {
        return !lastLook.isEmpty();
    }
}
