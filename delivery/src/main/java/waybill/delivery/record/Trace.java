package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a route did with a message on its latest attempt. Stored as JSON, in which empty members are left out.
 *
 * @param keys the values that the route declared for search
 * @param sends how many times each target was sent to
 * @param parts how many messages this one was split into, rejected rows among them
 * @param chunks how many chunks a large message is loaded in
 * @param version the configuration that handled it
 */
public record Trace(
        Origin origin,
        List<Rule> rules,
        List<String> notes,
        Map<String, List<String>> keys,
        List<TableTotals> tables,
        Map<String, Long> sends,
        @Nullable TableFile file,
        long parts,
        int chunks,
        @Nullable String failedStep,
        @Nullable String version) {

    /** A rule runs once for most messages, and once a row for a table file. */
    public record Rule(String rule, long matched, long unmatched) {}

    /**
     * @param messageColumn the column that ties the rows to their message, if the table has one
     * @param sums the total of each amount column
     */
    public record TableTotals(String table, @Nullable String messageColumn, long rows, Map<String, BigDecimal> sums) {
        public TableTotals {
            sums = requireNonNullElse(sums, Map.of());
        }
    }

    /** The rows of a table file: read = written + filtered + rejected. Titles, blanks and totals are skipped. */
    public record TableFile(
            long read, long written, long filtered, long rejected, long skipped, Map<String, BigDecimal> sums) {
        public TableFile {
            sums = requireNonNullElse(sums, Map.of());
        }
    }

    public Trace {
        rules = requireNonNullElse(rules, List.of());
        notes = requireNonNullElse(notes, List.of());
        keys = requireNonNullElse(keys, Map.of());
        tables = requireNonNullElse(tables, List.of());
        sends = requireNonNullElse(sends, Map.of());
    }

    /** The same story for a message of which nothing was delivered. */
    public Trace withoutEffects(@Nullable String step) {
        return new Trace(origin, rules, notes, keys, List.of(), Map.of(), null, 0, 0, step, version);
    }
}
