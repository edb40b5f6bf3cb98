package waybill.console.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Slows down the guessing of passwords. It counts by address, so that nobody can lock a user out from elsewhere. */
public final class LoginBrake {
    private static final int FREE_TRIES_FOR_A_NAME = 5;
    private static final int FREE_TRIES_FOR_AN_ADDRESS = 50;
    private static final Duration LONGEST = Duration.ofMinutes(5);
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(30);
    private static final int MOST_REMEMBERED = 20_000;

    private record Failures(int count, Instant last) {}

    private final Map<String, Failures> failures = new LinkedHashMap<>(16, 0.75f, true);
    private final Clock clock;

    public LoginBrake(Clock clock) {
        this.clock = clock;
    }

    /** How long this try must still wait; zero if it may go ahead. */
    public synchronized Duration delay(String address, String name) {
        return Collections.max(List.of(
                delay(address + " " + name, FREE_TRIES_FOR_A_NAME),
                delay(address, FREE_TRIES_FOR_AN_ADDRESS),
                Duration.ZERO));
    }

    public synchronized void failed(String address, String name) {
        Instant now = clock.instant();
        for (String key : List.of(address + " " + name, address)) {
            failures.merge(
                    key,
                    new Failures(1, now),
                    (before, one) -> before.last().plus(FORGOTTEN_AFTER).isBefore(now)
                            ? one
                            : new Failures(before.count() + 1, now));
            if (failures.size() > MOST_REMEMBERED) {
                failures.remove(failures.keySet().iterator().next());
            }
        }
    }

    public synchronized void succeeded(String address, String name) {
        failures.remove(address + " " + name);
    }

    private Duration delay(String key, int freeTries) {
        Failures before = failures.get(key);
        if (before == null || before.count() < freeTries) {
            return Duration.ZERO;
        }
        Duration pause =
                Collections.min(List.of(Duration.ofSeconds(2L << Math.min(before.count() - freeTries, 10)), LONGEST));
        return Duration.between(clock.instant(), before.last().plus(pause));
    }
}
