package waybill.delivery.nodes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.store.Database;
import waybill.delivery.work.Claim;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;
import waybill.delivery.work.OutageException;
import waybill.delivery.work.Worker;

/** Shows the other nodes that this one lives, and takes over from those that no longer do. */
public final class SharedNode implements Node, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SharedNode.class);
    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final String HOME = "shared home";

    private final Database database;
    private final Roster roster;
    private final Fences fences;
    private final Duration takeover;
    private final Health health;
    private final Supplier<Report> report;
    private final Map<String, SharedClaim> claims = new ConcurrentHashMap<>();
    private final Worker beating;
    private final Worker releasing;
    private volatile String id = "";
    private volatile List<Member> members = List.of();
    private long lastBeat = System.nanoTime();
    private long steadySince = lastBeat;

    /**
     * @param scratch a folder that the nodes share
     * @param takeover how long a node may be silent before it is taken for dead
     */
    public SharedNode(Database database, Path scratch, Duration takeover, Health health, Supplier<Report> report)
            throws IOException {
        this.database = database;
        this.roster = new Roster(database);
        this.fences = new Fences(scratch);
        this.takeover = takeover;
        this.health = health;
        this.report = report;
        this.beating = new Worker("node", this::beatOnce, BEAT, health);
        // On its own thread: it may wait for a frozen node's lock, which the heartbeat must go on to break.
        this.releasing = new Worker("claims", this::finishReleases, BEAT, health);
    }

    /** Takes over at once from an earlier run of this node, which is known to have ended. */
    public void bury(String endedId) {
        roster.markDead(endedId);
    }

    public void join() throws IOException {
        beginLife();
        beatOnce();
        database.sharedBy(this);
        beating.start();
        releasing.start();
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Claim claim(String scope) {
        return claims.computeIfAbsent(scope, unused -> new SharedClaim(database, this, fences, scope));
    }

    @Override
    public List<Member> members() {
        return members;
    }

    /** Hands what it still holds to the others at once. */
    @Override
    public void close() throws IOException {
        releasing.stop(BEAT);
        beating.stop(BEAT);
        try {
            roster.markDead(id);
            clearAwayTheDead();
        } catch (OutageException e) {
            LOG.debug("The other nodes take over when this one has been silent for long enough", e);
        }
    }

    private void beginLife() throws IOException {
        String next = UUID.randomUUID().toString();
        roster.add(next, report.get());
        // Set first: if the fence folder cannot be made, the next heartbeat gives up this id and joins again.
        id = next;
        fences.open(next);
    }

    private boolean beatOnce() throws IOException {
        long now = System.nanoTime();
        if (!roster.beat(id, report.get())) {
            LOG.warn("This node was silent for too long, and another has taken over its work. It joins again.");
            beginLife();
        } else if (!fences.isOpen(id)) {
            // A missing fence folder is never made again: another node may have just deleted it to take over.
            roster.markDead(id);
            beginLife();
        }
        // Silence says nothing of a node while this one was cut off too, as in a restart of the database.
        if (now - lastBeat > takeover.toNanos() / 2) {
            steadySince = now;
        }
        lastBeat = now;
        if (now - steadySince >= takeover.toNanos()) {
            roster.markSilentDead(takeover)
                    .forEach(name -> LOG.warn("The node {} is silent, so its work is taken over.", name));
        }
        clearAwayTheDead();
        noticeOtherHomes(roster.members());
        return false;
    }

    /** Each step can be repeated, so any node finishes what another began. The claims go last. */
    private void clearAwayTheDead() throws IOException {
        for (String dead : roster.dead()) {
            roster.endSessions(dead);
            fences.closeAllBut(roster::members);
            roster.remove(dead);
        }
    }

    private void noticeOtherHomes(List<Member> now) {
        List<String> before = memberIds();
        members = now;
        now.stream()
                .filter(member -> before.contains(member.id()) && !fences.isOpen(member.id()))
                .findFirst()
                .ifPresentOrElse(
                        apart -> health.notice(
                                HOME,
                                "The node " + apart.report().name()
                                        + " has another archive folder, so its originals cannot be shown or retried here. Give all nodes one home."),
                        () -> health.clear(HOME));
    }

    private boolean finishReleases() {
        claims.values().forEach(SharedClaim::finishRelease);
        return false;
    }
}
