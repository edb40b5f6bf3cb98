package waybill.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Sides that do the same work in turn, each in a fresh folder. The machine drifts, so every other round is in reverse order, and a side is compared with the first side of the same round. */
final class Race {
    /** Prepares its input in an empty folder, runs, checks the result, and returns the time that counts. */
    @FunctionalInterface
    interface Side {
        Timing run(Path home) throws Exception;
    }

    private final String title;
    private final Map<String, Side> sides = new LinkedHashMap<>();

    Race(String title) {
        this.title = title;
    }

    Race side(String name, Side side) {
        sides.put(name, side);
        return this;
    }

    /** Prints the times, and returns the median seconds of the first side. */
    double run(Path scratch, int runs) throws Exception {
        Map<String, List<Timing>> times = new LinkedHashMap<>();
        List<String> order = new ArrayList<>(sides.keySet());
        for (int run = 1; run <= runs; run++) {
            for (String name : order) {
                Timing took = once(requireNonNull(sides.get(name)), scratch);
                System.err.printf(
                        Locale.ROOT,
                        "%s, run %d: %s %.2f s, CPU %.2f s%n",
                        title,
                        run,
                        name,
                        took.seconds(),
                        took.cpu());
                times.computeIfAbsent(name, unused -> new ArrayList<>()).add(took);
            }
            Collections.reverse(order);
        }
        System.out.printf(Locale.ROOT, "%s (medians and ranges of %d, results checked)%n", title, runs);
        List<Timing> first = times.values().iterator().next();
        times.forEach((name, side) -> print(name, side, first));
        return median(first.stream().map(Timing::seconds).toList());
    }

    static Timing once(Side side, Path scratch) throws Exception {
        Path home = Files.createTempDirectory(scratch, "home");
        Timing took = side.run(home);
        Folders.delete(home);
        return took;
    }

    private static void print(String name, List<Timing> side, List<Timing> first) {
        List<Double> ratios = IntStream.range(0, side.size())
                .mapToObj(run -> side.get(run).seconds() / first.get(run).seconds())
                .toList();
        System.out.printf(
                Locale.ROOT,
                "  %-28s %-26s CPU %6.2f s  %s%n",
                name,
                spread(side.stream().map(Timing::seconds).toList(), "s"),
                median(side.stream().map(Timing::cpu).toList()),
                spread(ratios, "times the first"));
    }

    private static String spread(List<Double> values, String unit) {
        return String.format(
                Locale.ROOT,
                "%6.2f %s (%.2f to %.2f)",
                median(values),
                unit,
                Collections.min(values),
                Collections.max(values));
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
