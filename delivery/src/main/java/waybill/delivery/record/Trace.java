package waybill.delivery.record;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Decimals;
import waybill.delivery.internal.Internal;

/**
 * What a route did with a message on its latest attempt, and before any wait. Stored as JSON, in which empty members are left out.
 *
 * @param keys the values that the route declared for search
 * @param sends how many times each target was sent to
 * @param parts how many messages this one was split into, rejected rows among them
 * @param chunks how many chunks a large message is loaded in
 * @param leg where it last went on after a wait
 * @param held whether it was parked after its commit, so that a retry must not run its route again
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
        @Nullable String version,
        @Nullable Leg leg,
        boolean held) {

    /** A rule runs once for most messages, and once a row for a table file. */
    public record Rule(String rule, long matched, long unmatched) {}

    /**
     * @param table its name, after that of its database and a dot if it is in another one
     * @param messageColumn the column that ties the rows to their message, if the table has one
     * @param sums the total of each amount column, or of each in each currency
     * @param database null for the bus's own
     * @param replaced how many of the rows replaced another with the same key; null if the table has no key, or if they have not been counted
     * @param byCurrency null unless the sums are kept apart by currency
     */
    public record TableTotals(
            String table,
            @Nullable String messageColumn,
            long rows,
            Map<String, BigDecimal> sums,
            @Nullable String database,
            @Nullable Long replaced,
            @Nullable ByCurrency byCurrency) {
        public TableTotals(
                String table,
                @Nullable String messageColumn,
                long rows,
                Map<String, BigDecimal> sums,
                @Nullable String database,
                @Nullable Long replaced) {
            this(table, messageColumn, rows, sums, database, replaced, null);
        }

        public TableTotals(
                String table,
                @Nullable String messageColumn,
                long rows,
                Map<String, BigDecimal> sums,
                @Nullable String database) {
            this(table, messageColumn, rows, sums, database, null);
        }

        public TableTotals {
            sums = withDecimals(sums, byCurrency != null);
        }

        /** The columns that are summed. */
        @Internal
        public List<String> amounts() {
            return byCurrency == null ? List.copyOf(sums.keySet()) : byCurrency.amounts();
        }
    }

    /** Each of the {@code amounts} has a sum for each value of the {@code column}. */
    public record ByCurrency(String column, List<String> amounts) {
        public ByCurrency {
            amounts = requireNonNullElse(amounts, List.of());
        }

        /** The name of a sum: {@code amount EUR}, or {@code amount} for the rows that have no currency. */
        public static String sumName(String amount, @Nullable Object currency) {
            return currency == null
                    ? amount
                    : (amount + " " + currency.toString().strip()).stripTrailing();
        }
    }

    /** The rows of a table file: read = written + repeated + filtered + rejected. Titles, blanks and totals are skipped. */
    public record TableFile(
            long read,
            long written,
            long filtered,
            long rejected,
            long skipped,
            Map<String, BigDecimal> sums,
            long repeated) {
        public TableFile(
                long read, long written, long filtered, long rejected, long skipped, Map<String, BigDecimal> sums) {
            this(read, written, filtered, rejected, skipped, sums, 0);
        }

        public TableFile {
            sums = withDecimals(sums, false);
        }
    }

    public Trace {
        rules = requireNonNullElse(rules, List.of());
        notes = requireNonNullElse(notes, List.of());
        keys = requireNonNullElse(keys, Map.of());
        tables = requireNonNullElse(tables, List.of());
        sends = requireNonNullElse(sends, Map.of());
    }

    /** The same trace for a message of which nothing was delivered. */
    public Trace withoutEffects(@Nullable String step) {
        return new Trace(origin, rules, notes, keys, List.of(), Map.of(), null, 0, 0, step, version, leg, false);
    }

    /** @param step null for a message that is no longer held */
    public Trace heldAt(@Nullable String step) {
        return new Trace(
                origin, rules, notes, keys, tables, sends, file, parts, chunks, step, version, leg, step != null);
    }

    public Trace onLeg(Leg next) {
        return new Trace(origin, rules, notes, keys, tables, sends, file, parts, chunks, null, version, next, false);
    }

    /** This trace, joined with that of what the route did after a wait. */
    public Trace followedBy(Trace later) {
        Map<String, List<String>> allKeys = new LinkedHashMap<>(keys);
        later.keys.forEach((name, values) -> allKeys.merge(name, values, Trace::union));
        Map<String, Long> allSends = new LinkedHashMap<>(sends);
        later.sends.forEach((target, count) -> allSends.merge(target, count, Long::sum));
        return new Trace(
                origin,
                union(rules, later.rules),
                union(notes, later.notes),
                allKeys,
                Stream.concat(tables.stream(), later.tables.stream()).toList(),
                allSends,
                later.file == null ? file : later.file,
                parts + later.parts,
                later.chunks,
                later.failedStep,
                later.version,
                leg,
                false);
    }

    /** Also for those on record: an XPath and a spreadsheet both give 20.2 for 20.20. */
    private static Map<String, BigDecimal> withDecimals(@Nullable Map<String, BigDecimal> sums, boolean byCurrency) {
        Map<String, BigDecimal> padded = new LinkedHashMap<>(requireNonNullElse(sums, Map.of()));
        padded.replaceAll(
                (name, sum) -> Decimals.amount(sum, byCurrency ? name.substring(name.lastIndexOf(' ') + 1) : null));
        return padded;
    }

    private static <T> List<T> union(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
