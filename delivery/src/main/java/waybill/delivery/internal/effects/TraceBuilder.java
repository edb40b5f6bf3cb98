package waybill.delivery.internal.effects;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Table;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;

/** Collects a trace. Its size is bounded, however many rows a message has. */
public final class TraceBuilder {
    private static final int MOST_ENTRIES = 100;
    private static final int MOST_KEYS = 1_000;
    private static final int MOST_CURRENCIES = 500;
    private static final int LONGEST_KEY = 200;

    private final Map<String, long[]> rules = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Set<String>> keys = new LinkedHashMap<>();
    private final Map<Table, Totals> tables = new LinkedHashMap<>();
    private final Map<String, Long> sends = new LinkedHashMap<>();
    private Trace.@Nullable TableFile file;

    /** One thread at a time writes these two, and any may read them without the lock of their message. */
    private final AtomicLong rows = new AtomicLong();

    private final AtomicLong parts = new AtomicLong();

    public void rule(String rule, boolean matched) {
        rules.computeIfAbsent(rule, unused -> new long[2])[matched ? 0 : 1]++;
    }

    public void note(String note) {
        if (notes.size() < MOST_ENTRIES) {
            notes.add(note);
        }
    }

    public void key(String name, String value) {
        Set<String> values = keys.computeIfAbsent(name, unused -> new LinkedHashSet<>());
        if (values.size() < MOST_KEYS) {
            values.add(value.length() > LONGEST_KEY ? value.substring(0, LONGEST_KEY) : value);
        }
    }

    public void row(Table table, @Nullable Object[] values) {
        tables.computeIfAbsent(table, Totals::new).add(values);
        rows.setRelease(rows.getPlain() + 1);
    }

    public void send(String target) {
        sends.merge(target, 1L, Long::sum);
    }

    public void part() {
        parts.incrementAndGet();
    }

    void removeRow(Table table, @Nullable Object[] values) {
        tables.computeIfPresent(table, (unused, totals) -> totals.remove(values) ? totals : null);
        rows.decrementAndGet();
    }

    void removeSend(String target) {
        sends.computeIfPresent(target, (unused, count) -> count == 1 ? null : count - 1);
    }

    void removeParts(int count) {
        parts.addAndGet(-count);
    }

    /** Rows, sends and parts together, with the sends that steps have made by themselves. */
    long effects() {
        return rows()
                + parts()
                + sends.values().stream().mapToLong(Long::longValue).sum();
    }

    public void file(Trace.TableFile counts) {
        file = counts;
    }

    public void addRemarks(TraceBuilder row) {
        row.rules.forEach((rule, counts) -> {
            long[] total = rules.computeIfAbsent(rule, unused -> new long[2]);
            total[0] += counts[0];
            total[1] += counts[1];
        });
        row.notes.forEach(this::note);
        row.keys.forEach((name, values) -> values.forEach(value -> key(name, value)));
    }

    public void addSendsAndParts(TraceBuilder row) {
        row.sends.forEach((target, count) -> sends.merge(target, count, Long::sum));
        parts.addAndGet(row.parts());
    }

    public boolean hasEffects() {
        return !tables.isEmpty() || !sends.isEmpty() || parts() > 0;
    }

    public long rows() {
        return rows.get();
    }

    public long parts() {
        return parts.get();
    }

    public Trace build(Origin origin, int chunks, @Nullable String version) {
        List<Trace.Rule> results = new ArrayList<>();
        rules.forEach((rule, counts) -> results.add(new Trace.Rule(rule, counts[0], counts[1])));
        Map<String, List<String>> keyLists = new LinkedHashMap<>();
        keys.forEach((name, values) -> keyLists.put(name, List.copyOf(values)));
        List<Trace.TableTotals> totals = new ArrayList<>();
        tables.values().forEach(table -> totals.add(table.build()));
        return new Trace(
                origin,
                results,
                List.copyOf(notes),
                keyLists,
                totals,
                sends,
                fileWithoutMixedSums(),
                parts(),
                chunks,
                null,
                version,
                null,
                false);
    }

    /** A file's reader knows no currencies, and adds them all up. */
    private Trace.@Nullable TableFile fileWithoutMixedSums() {
        return file == null || tables.values().stream().allMatch(table -> table.sums.size() == 1)
                ? file
                : new Trace.TableFile(
                        file.read(),
                        file.written(),
                        file.filtered(),
                        file.rejected(),
                        file.skipped(),
                        Map.of(),
                        file.repeated());
    }

    private static final class Totals {
        private final Table table;
        private final int[] positions;
        private final int currencyPosition;

        /** By currency, which is empty for none. */
        private final Map<String, BigDecimal[]> sums = new TreeMap<>();

        private long rows;

        Totals(Table table) {
            this.table = table;
            positions =
                    table.amounts().stream().mapToInt(table.columns()::indexOf).toArray();
            currencyPosition = table.currency() == null ? -1 : table.columns().indexOf(table.currency());
        }

        void add(@Nullable Object[] values) {
            rows++;
            sum(values, BigDecimal::add);
        }

        /** Returns whether any rows are left. */
        boolean remove(@Nullable Object[] values) {
            sum(values, BigDecimal::subtract);
            return --rows > 0;
        }

        private void sum(@Nullable Object[] values, BinaryOperator<BigDecimal> operation) {
            BigDecimal[] own = sumsIn(currencyPosition < 0 ? "" : Objects.toString(values[currencyPosition], ""));
            for (int i = 0; i < positions.length; i++) {
                if (values[positions[i]] instanceof BigDecimal amount) {
                    own[i] = operation.apply(own[i], amount);
                }
            }
        }

        private BigDecimal[] sumsIn(String currency) {
            BigDecimal[] own = sums.get(currency);
            if (own == null) {
                if (sums.size() == MOST_CURRENCIES) {
                    throw new IllegalArgumentException("The column " + table.currency() + " of " + table.label()
                            + " has more than " + MOST_CURRENCIES + " different values, so they are no currencies");
                }
                own = new BigDecimal[positions.length];
                Arrays.fill(own, BigDecimal.ZERO);
                sums.put(currency, own);
            }
            return own;
        }

        Trace.TableTotals build() {
            Map<String, BigDecimal> named = new LinkedHashMap<>();
            sums.forEach((currency, own) -> {
                for (int i = 0; i < own.length; i++) {
                    named.merge(Trace.ByCurrency.sumName(table.amounts().get(i), currency), own[i], BigDecimal::add);
                }
            });
            String currency = table.currency();
            return new Trace.TableTotals(
                    table.label(),
                    table.isTraceable() ? table.messageColumn() : null,
                    rows,
                    named,
                    table.database(),
                    null,
                    currency == null ? null : new Trace.ByCurrency(currency, table.amounts()));
        }
    }
}
