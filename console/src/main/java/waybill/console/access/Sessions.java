package waybill.console.access;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The sessions of browsers. They live in memory, so a restart ends them. */
public final class Sessions {
    private static final Duration IDLE = Duration.ofHours(12);
    private static final Duration LONGEST = Duration.ofDays(7);
    private static final int MOST = 10_000;

    /** @param csrf what a page must send with each change, and another site cannot know */
    public record Session(String id, String csrf, User user, Instant began, Instant used) {}

    private final Map<String, Session> sessions = new LinkedHashMap<>(16, 0.75f, true);
    private final Clock clock;

    public Sessions(Clock clock) {
        this.clock = clock;
    }

    public synchronized Session begin(User user) {
        if (sessions.size() >= MOST) {
            sessions.remove(sessions.keySet().iterator().next());
        }
        Session session =
                new Session(Passwords.newSecret(), Passwords.newSecret(), user, clock.instant(), clock.instant());
        sessions.put(session.id(), session);
        return session;
    }

    public synchronized Optional<Session> use(String id) {
        Instant now = clock.instant();
        return Optional.ofNullable(sessions.computeIfPresent(
                id,
                (unused, session) -> session.used().plus(IDLE).isBefore(now)
                                || session.began().plus(LONGEST).isBefore(now)
                        ? null
                        : new Session(id, session.csrf(), session.user(), session.began(), now)));
    }

    public synchronized void end(String id) {
        sessions.remove(id);
    }
}
