package waybill.bench;

import java.util.List;
import java.util.Locale;

/** Waiting times, in milliseconds. */
record Waits(List<Double> millis) {
    /** By nearest rank. */
    double percentile(int percent) {
        return millis.stream().sorted().toList().get((millis.size() * percent + 99) / 100 - 1);
    }

    void print(String name) {
        if (!millis.isEmpty()) {
            System.out.printf(
                    Locale.ROOT,
                    "  %-20s median %7.1f ms, 99th percentile %7.1f ms, longest %7.1f ms, of %d%n",
                    name,
                    percentile(50),
                    percentile(99),
                    percentile(100),
                    millis.size());
        }
    }
}
