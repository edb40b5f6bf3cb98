package waybill.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the process holds when idle, and whether that grows under steady traffic. Needs Linux's /proc. */
final class SoakWork {
    private static final int LEDGER_ROWS_A_MINUTE = 1_000;

    private record Sample(double heapMegabytes, long threads, long openFiles) {}

    private SoakWork() {}

    static void run(Options options, Path home) throws Exception {
        try (RunningBus bus = new RunningBus(home)) {
            idle(bus.process(), options.seconds);
            try (Traffic traffic = new Traffic(bus)) {
                List<Sample> samples = new ArrayList<>();
                Map<String, Long> pools = threadPools(bus.process());
                for (int minute = 1; minute <= options.minutes; minute++) {
                    Path ledger = home.resolve("ledger-" + minute + ".csv");
                    new Ledger(minute * LEDGER_ROWS_A_MINUTE).writeTo(ledger, (minute - 1) * LEDGER_ROWS_A_MINUTE);
                    bus.drop(ledger, "ledger");
                    traffic.sendFor(60, Traffic.Way.BOTH, options.soakRate);
                    Sample sample = sample(bus.process());
                    samples.add(sample);
                    System.out.printf(
                            Locale.ROOT,
                            "  minute %2d: heap %.1f MB, %d threads, %d open files%n",
                            minute,
                            sample.heapMegabytes(),
                            sample.threads(),
                            sample.openFiles());
                    Map<String, Long> before = pools;
                    pools = threadPools(bus.process());
                    pools.forEach((pool, threads) -> {
                        if (!threads.equals(before.get(pool))) {
                            System.out.println(
                                    "    " + pool + ": " + threads + " threads, from " + before.getOrDefault(pool, 0L));
                        }
                    });
                }
                compare("heap, MB", samples, Sample::heapMegabytes);
                compare("threads", samples, Sample::threads);
                compare("open files", samples, Sample::openFiles);
                new Ledger(options.minutes * LEDGER_ROWS_A_MINUTE).check(Tables.url(home));
                System.out.println(
                        "  " + traffic.check() + " orders and " + options.minutes + " ledgers each arrived once");
            }
        }
    }

    private static void idle(ProcessHandle process, int seconds) throws IOException, InterruptedException {
        // The compiler is still busy with what the start has run.
        TimeUnit.SECONDS.sleep(seconds);
        Duration before = process.info().totalCpuDuration().orElseThrow();
        TimeUnit.SECONDS.sleep(seconds);
        Duration used = process.info().totalCpuDuration().orElseThrow().minus(before);
        System.out.printf(
                Locale.ROOT,
                "soak%n  idle for %d s: %d MB resident, %.1f%% of one core%n",
                seconds,
                status(process, "VmRSS") / 1024,
                used.toMillis() / (10.0 * seconds));
    }

    private static Sample sample(ProcessHandle process) throws IOException {
        // The histogram follows a full collection, and reads the same for every collector.
        String histogram = Programs.output(
                new ProcessBuilder(Programs.jdkTool("jcmd"), Long.toString(process.pid()), "GC.class_histogram"));
        try (Stream<Path> open = Files.list(proc(process, "fd"))) {
            return new Sample(number(histogram, "Total +\\d+") / 1048576.0, status(process, "Threads"), open.count());
        }
    }

    /** How many threads have each name, without its digits. */
    private static Map<String, Long> threadPools(ProcessHandle process) throws IOException {
        String dump = Programs.output(
                new ProcessBuilder(Programs.jdkTool("jcmd"), Long.toString(process.pid()), "Thread.print"));
        return Pattern.compile("(?m)^\"(.*?)\"")
                .matcher(dump)
                .results()
                .collect(Collectors.groupingBy(
                        name -> name.group(1).replaceAll("\\d", ""), TreeMap::new, Collectors.counting()));
    }

    private static void compare(String name, List<Sample> samples, ToDoubleFunction<Sample> figure) {
        int quarter = Math.max(1, samples.size() / 4);
        System.out.printf(Locale.ROOT, "  %-10s by quarter:", name);
        for (int from = 0; from < samples.size(); from += quarter) {
            System.out.printf(
                    Locale.ROOT,
                    " %.1f",
                    samples.stream()
                            .skip(from)
                            .limit(quarter)
                            .mapToDouble(figure)
                            .average()
                            .orElseThrow());
        }
        System.out.println();
    }

    private static long status(ProcessHandle process, String field) throws IOException {
        return number(Files.readString(proc(process, "status")), field + ":");
    }

    private static Path proc(ProcessHandle process, String name) {
        return Path.of("/proc", Long.toString(process.pid()), name);
    }

    private static long number(String text, String label) {
        Matcher found = Pattern.compile("(?m)^" + label + "\\s+(\\d+)").matcher(text);
        Checks.require(found.find(), "there is no " + label + " in:\n" + text);
        return Long.parseLong(found.group(1));
    }
}
