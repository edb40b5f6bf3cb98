package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.awaitility.core.ConditionFactory;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.Postgres;
import waybill.app.fixtures.Waybill;
import waybill.app.fixtures.Wire;
import waybill.app.outages.BrokerWire;
import waybill.delivery.Boundary;

/** What can befall a {@link Site}. Each fault strikes under traffic, and ends without waiting for the bus to catch up. */
final class Faults {
    /** @param kind what the summary counts it as */
    record Fault(String kind, String detail, Action action) {}

    interface Action {
        void strike(Faults faults) throws Exception;
    }

    private interface Step {
        void run() throws Exception;
    }

    private static final Set<Boundary> ONLY_IN_LOADS = Set.of(Boundary.STAGED, Boundary.CHUNK_LOADED);

    /** The other node may be the one that does the work. */
    private static final Duration PATIENCE_WITH_A_NODE = Duration.ofSeconds(5);

    private final Site site;
    private final Random plan;

    /** Apart from the plan, because the number of its throws depends on timing. */
    private final Random dice;

    Faults(Site site, long seed) {
        this.site = site;
        plan = new Random(seed);
        dice = new Random(plan.nextLong());
    }

    /** A kill at each boundary, and each other fault at least once, in a random order. */
    static List<Fault> round(Site.Setup setup, Random random) {
        List<Fault> round = new ArrayList<>();
        for (Boundary boundary : Boundary.values()) {
            round.add(new Fault("kill", "at " + boundary, faults -> faults.killAt(boundary)));
        }
        round.add(new Fault("kill", "at any moment, and again in the start", Faults::killTwice));
        for (int i = 0; i < 2; i++) {
            Boundary boundary = Boundary.values()[random.nextInt(Boundary.values().length)];
            round.add(
                    i == 0
                            ? new Fault("power cut", "at " + boundary, faults -> faults.cutPowerAt(boundary))
                            : new Fault("power cut", "at any moment", Faults::cutPower));
            round.add(new Fault("freeze", "for a moment", Faults::freeze));
            round.add(new Fault("full disk", "", Faults::fillDisk));
            round.add(new Fault("database outage", "", Faults::stopDatabase));
            round.add(new Fault("partner outage", "of HTTP, mail and SFTP", Faults::cutPartners));
            if (setup == Site.Setup.NODES) {
                round.add(new Fault(
                        "freeze", "at " + boundary + ", until a takeover", faults -> faults.freezeAt(boundary)));
                round.add(new Fault("broker outage", "by a restart", Faults::stopBroker));
                round.add(new Fault("broker outage", "in a commit", Faults::cutCommit));
            } else {
                round.add(new Fault("partner outage", "of the other database", Faults::lockOtherDatabase));
            }
        }
        Collections.shuffle(round, random);
        return round;
    }

    /** After another kill the bus is still starting, and so dies while it recovers. */
    private void killAt(Boundary boundary) throws Exception {
        MortalBus bus = anyBus();
        feedUntilStruck(bus, boundary, Kill.at(boundary, 1 + plan.nextInt(3)));
        restart(bus);
    }

    private void killTwice() throws Exception {
        int node = plan.nextInt(site.buses.size());
        getBusy();
        restart(site.buses.get(node));
        Thread.sleep(plan.nextInt(1_500));
        restart(site.buses.get(node));
    }

    private void cutPowerAt(Boundary boundary) throws Exception {
        site.awaitReady();
        feedUntilStruck(anyBus(), boundary, Kill.at(boundary, 1));
        loseWhatIsNotSynced();
    }

    private void cutPower() throws Exception {
        getBusy();
        loseWhatIsNotSynced();
    }

    private void loseWhatIsNotSynced() throws Exception {
        site.disk.cutPower();
        for (MortalBus bus : site.buses) {
            bus.kill();
        }
        site.disk.restorePower();
        for (MortalBus bus : site.buses) {
            site.replace(bus);
        }
    }

    private void freeze() throws Exception {
        MortalBus bus = anyBus();
        getBusy();
        bus.freeze();
        site.feed(dice);
        Thread.sleep(plan.nextInt(1_500));
        bus.thaw();
    }

    private void freezeAt(Boundary boundary) throws Exception {
        int node = plan.nextInt(2);
        site.awaitReady();
        MortalBus bus = site.buses.get(node);
        Api other = site.buses.get(1 - node).api();
        OutageSuite.eventually(() -> assertThat(other.get("nodes")).hasSize(2));
        if (!feedUntilStruck(bus, boundary, Kill.freezeAt(boundary))) {
            bus.freeze();
        }
        site.feed(dice);
        OutageSuite.eventually(() -> assertThat(other.get("nodes")).hasSize(1));
        Thread.sleep(plan.nextInt(1_000));
        bus.thaw();
    }

    private void fillDisk() throws Exception {
        getBusy();
        site.disk.fill();
        endAfter(1_500, site.disk::makeRoom);
    }

    private void stopDatabase() throws Exception {
        if (site.setup == Site.Setup.NODES) {
            getBusy();
            Postgres.kill();
            feedAndEndAfter(500, Postgres::start);
        } else {
            site.awaitReady();
            lock(Homes.connect(site.waybill.home));
        }
    }

    private void lockOtherDatabase() throws Exception {
        lock(DriverManager.getConnection(site.partners.otherDatabase + "?busy_timeout=30000"));
    }

    /** One lock in four outlasts the bus's wait for it. */
    private void lock(Connection sqlite) throws Exception {
        try (sqlite;
                Statement sql = sqlite.createStatement()) {
            getBusy();
            sql.execute("begin exclusive");
            site.feed(dice);
            Thread.sleep(plan.nextInt(4) == 0 ? 3_200 : 0);
            endAfter(500, () -> sql.execute("rollback"));
        }
    }

    private void cutPartners() throws Exception {
        getBusy();
        for (Wire wire : site.partners.wires) {
            wire.cut();
        }
        feedAndEndAfter(800, () -> site.partners.wires.forEach(Wire::mend));
    }

    private void stopBroker() throws Exception {
        getBusy();
        site.broker.close();
        feedAndEndAfter(800, site.broker::start);
    }

    private void cutCommit() throws Exception {
        site.awaitReady();
        site.brokerWire.cutNextCommit(
                plan.nextBoolean(), plan.nextBoolean() ? BrokerWire.Fate.LOST : BrokerWire.Fate.UNANSWERED);
        often().until(() -> {
            site.feed(dice);
            return site.brokerWire.hasCut();
        });
        // Looked at here, since a later kill would free a message that the cut had left stuck.
        OutageSuite.eventually(() -> assertThat(site.broker.depth("orders.in")).isZero());
    }

    private void feedAndEndAfter(int mostMillis, Step end) throws Exception {
        site.feed(dice);
        endAfter(mostMillis, end);
    }

    /** In one outage of six a bus is killed as well. */
    private void endAfter(int mostMillis, Step end) throws Exception {
        try {
            Thread.sleep(plan.nextInt(mostMillis));
            if (plan.nextInt(6) == 0) {
                restart(anyBus());
            }
        } finally {
            end.run();
        }
    }

    /** Returns at a random moment of the work. */
    private void getBusy() throws Exception {
        site.awaitReady();
        site.partners.readFolders();
        site.feed(dice);
        Thread.sleep(plan.nextInt(400));
        site.feed(dice);
        Thread.sleep(plan.nextInt(100));
    }

    /** Returns false if a node was spared since it did not get there. A bus that is alone must. */
    private boolean feedUntilStruck(MortalBus bus, Boundary boundary, Kill kill) throws Exception {
        bus.doom(kill);
        bus.brokerIfStarted();
        Instant enough = Instant.now().plus(PATIENCE_WITH_A_NODE);
        often().until(() -> {
            if (!bus.isDoomed()
                    || site.setup == Site.Setup.NODES && Instant.now().isAfter(enough)) {
                return true;
            }
            assertThat(bus.isServing() || !bus.isDoomed())
                    .as("the bus lives until it is killed")
                    .isTrue();
            if (ONLY_IN_LOADS.contains(boundary)) {
                site.feedLarge(dice);
            } else {
                site.feed(dice);
            }
            return false;
        });
        if (bus.spare()) {
            System.out.println("The node did not get to " + boundary + ", and is struck where it is.");
            return false;
        }
        return true;
    }

    private void restart(MortalBus bus) throws Exception {
        bus.kill();
        site.replace(bus);
    }

    private MortalBus anyBus() {
        return site.buses.get(plan.nextInt(site.buses.size()));
    }

    private static ConditionFactory often() {
        return await().atMost(Waybill.PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(150));
    }
}
