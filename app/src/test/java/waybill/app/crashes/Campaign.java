package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.commons.io.FileUtils;
import org.awaitility.Awaitility;
import org.opentest4j.TestAbortedException;
import org.slf4j.LoggerFactory;
import waybill.app.fixtures.Waybill;

/**
 * Strikes a bus with one fault after another, and checks all that arrived. It goes in stages, each in a new home, so that
 * memory and disk stay flat. A seed repeats the plan of faults, though not the timing of the threads.
 */
public final class Campaign {
    private static final int FAULTS_PER_STAGE = 50;

    private final Site.Setup setup;
    private final int faults;
    private final long seed;
    private final Random random;
    private final Instant start = Instant.now();
    private final Deque<Faults.Fault> round = new ArrayDeque<>();
    private final Map<String, Integer> kinds = new TreeMap<>();
    private int struck;
    private long orders;
    private long ledgerRows;

    Campaign(Site.Setup setup, int faults, long seed) {
        this.setup = setup;
        this.faults = faults;
        this.seed = seed;
        random = new Random(seed);
    }

    /** Takes {@code sqlite} or {@code nodes}, the number of faults, and perhaps a seed. It runs in the folder {@code app}. */
    public static void main(String[] arguments) {
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.OFF);
        try {
            new Campaign(
                            Site.Setup.valueOf(arguments[0].toUpperCase(Locale.ROOT)),
                            Integer.parseInt(arguments[1]),
                            arguments.length > 2 ? Long.parseLong(arguments[2]) : new Random().nextLong())
                    .run();
        } catch (Exception | AssertionError failure) {
            failure.printStackTrace();
            System.exit(1);
        }
        System.exit(0);
    }

    void run() throws IOException {
        // The mail server's thread dies with an exception when a bus is killed within a mail. That must fail no wait.
        Awaitility.doNotCatchUncaughtExceptionsByDefault();
        try {
            runStages();
        } finally {
            Awaitility.catchUncaughtExceptionsByDefault();
        }
    }

    private void runStages() throws IOException {
        say("%d faults with the seed %d".formatted(faults, seed));
        while (struck < faults) {
            Path folder = Files.createTempDirectory("campaign");
            try (Site site = new Site(setup, folder)) {
                runStage(site);
            } catch (TestAbortedException skipped) {
                FileUtils.deleteDirectory(folder.toFile());
                throw skipped;
            } catch (Exception | AssertionError failure) {
                throw new AssertionError(
                        "%s with the seed %d, after fault %d. The logs and the disk's image are in %s: %s"
                                .formatted(setup, seed, struck, folder, failure),
                        failure);
            }
            FileUtils.deleteDirectory(folder.toFile());
            say("checked: %d orders and %d ledger rows have come through %s".formatted(orders, ledgerRows, kinds));
        }
    }

    private void runStage(Site site) throws Exception {
        site.open();
        do {
            if (round.isEmpty()) {
                round.addAll(Faults.round(setup, random));
            }
            Faults.Fault fault = round.pop();
            say("%d/%d %s %s".formatted(++struck, faults, fault.kind(), fault.detail()));
            fault.action().strike(new Faults(site, random.nextLong()));
            kinds.merge(fault.kind(), 1, Integer::sum);
        } while (struck < faults && struck % FAULTS_PER_STAGE != 0);

        String broker = site.settle();
        Waybill.Result audit = site.waybill.run("audit");
        assertThat(Reckoning.faults(site.waybill, site.traffic, broker, site.partners))
                .isEmpty();
        assertThat(audit.exit()).as(audit.out() + audit.err()).isZero();
        orders += site.traffic.orders();
        ledgerRows += site.traffic.ledgerRows();
    }

    private void say(String words) {
        System.out.printf(
                "%s %5d s  %s%n", setup, Duration.between(start, Instant.now()).toSeconds(), words);
    }
}
