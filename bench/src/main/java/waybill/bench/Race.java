package waybill.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Sides that do the same work in turn, each in a fresh folder. The first is Waybill. */
final class Race {
    /** Prepares its input in an empty folder, runs, checks the result, and returns the seconds that count. */
    @FunctionalInterface
    interface Side {
        double run(Path home) throws Exception;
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

    /** Prints the times, and returns the median of the first side. */
    double run(Path scratch, int runs) throws Exception {
        Map<String, List<Double>> times = new LinkedHashMap<>();
        for (int run = 1; run <= runs; run++) {
            for (Map.Entry<String, Side> side : sides.entrySet()) {
                Path home = Files.createTempDirectory(scratch, "home");
                double seconds = side.getValue().run(home);
                System.err.printf(Locale.ROOT, "%s, run %d: %s %.2f s%n", title, run, side.getKey(), seconds);
                times.computeIfAbsent(side.getKey(), unused -> new ArrayList<>())
                        .add(seconds);
                Folders.delete(home);
            }
        }
        System.out.printf(Locale.ROOT, "%s (median of %d, results checked)%n", title, runs);
        double first = median(times.values().iterator().next());
        times.forEach((name, seconds) -> System.out.printf(
                Locale.ROOT,
                "  %-28s %7.2f s  (%.2f to %.2f)  %5.2f times the first%n",
                name,
                median(seconds),
                Collections.min(seconds),
                Collections.max(seconds),
                median(seconds) / first));
        return first;
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
