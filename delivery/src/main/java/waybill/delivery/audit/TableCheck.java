package waybill.delivery.audit;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.Trace;

/** Compares one table with what the record says each message wrote to it. Messages come in the order of their ids. */
final class TableCheck implements AutoCloseable {
    private final String table;
    private final @Nullable String currency;
    private final TableWalk walk;
    private final Predicate<@Nullable Long> isStray;
    private final Findings findings;

    /** A row of a table with a key names the last message that wrote it, so an earlier one may rightly have fewer. */
    private final boolean keyed;

    private long rowsCompared;
    private long rowsReplacedSince;
    private long rowsUncounted;
    private long keysAdded;

    /** @param isStray whether rows with this id, which is of no message that is checked, are a finding */
    TableCheck(Trace.TableTotals totals, TableWalk walk, Findings findings, Predicate<@Nullable Long> isStray) {
        this.table = totals.table();
        this.currency = currencyOf(totals);
        this.keyed = totals.replaced() != null;
        this.walk = walk;
        this.isStray = isStray;
        this.findings = findings;
    }

    /** @param recorded null for a message that is not to be judged: one outside the period, or one that is loading */
    void check(long id, String name, @Nullable List<Trace.TableTotals> recorded) throws SQLException {
        TableWalk.Group held = rowsOf(id);
        if (recorded == null) {
            return;
        }
        long rows = 0;
        List<Trace.TableTotals> own = new ArrayList<>();
        for (Trace.TableTotals totals : recorded) {
            if (totals.table().equals(table)) {
                if (totals.messageColumn() == null) {
                    rowsUncounted += totals.rows();
                    return;
                }
                keysAdded += totals.rows() - requireNonNullElse(totals.replaced(), 0L);
                rows += totals.rows();
                own.add(totals);
            }
        }
        if (keyed && held.rows() < rows) {
            rowsReplacedSince += rows;
            return;
        }
        rowsCompared += rows;
        List<String> differences = new ArrayList<>();
        if (held.rows() != rows) {
            differences.add(held.rows() + " of its rows, and the record says " + rows);
        }
        boolean apart = currency != null && own.stream().allMatch(totals -> currency.equals(currencyOf(totals)));
        Map<String, BigDecimal> sums = new TreeMap<>();
        for (Trace.TableTotals totals : own) {
            totals.sums()
                    .forEach((sumName, sum) ->
                            sums.merge(apart ? sumName : columnOf(sumName, totals), sum, BigDecimal::add));
        }
        sums.forEach((column, sum) -> {
            BigDecimal found = (apart ? held.sumsByCurrency() : held.sums()).getOrDefault(column, BigDecimal.ZERO);
            if (found.compareTo(sum) != 0) {
                differences.add(column + " of "
                        + found.setScale(Math.max(
                                        sum.scale(), found.stripTrailingZeros().scale()))
                                .toPlainString() + ", and the record says " + sum.toPlainString());
            }
        });
        if (!held.allNumbers()) {
            differences.add("an amount that is not a number");
        }
        if (!differences.isEmpty()) {
            findings.add(
                    id,
                    name,
                    "The table " + table + " holds " + String.join("; ", differences) + "."
                            + (held.rows() < rows && walk.mayMissRows()
                                    ? " Its row-level security may hide rows: let the bus's user select those that it writes."
                                    : ""));
        }
    }

    private static @Nullable String currencyOf(Trace.TableTotals totals) {
        Trace.ByCurrency byCurrency = totals.byCurrency();
        return byCurrency == null ? null : byCurrency.column();
    }

    private static String columnOf(String sumName, Trace.TableTotals totals) {
        return totals.amounts().stream()
                .filter(amount -> (sumName + " ").startsWith(amount + " "))
                .max(Comparator.comparingInt(String::length))
                .orElse(sumName);
    }

    /** Reports the rows behind the last message, and what has been compared. */
    void finish() throws SQLException, IOException {
        rowsOf(Long.MAX_VALUE);
        if (rowsCompared > 0) {
            findings.compared("table " + table + ": the count and the sums of " + Findings.count(rowsCompared, "row")
                    + ", message by message.");
        }
        if (rowsReplacedSince > 0) {
            long held = walk.countAll();
            String counts = "holds " + Findings.count(held, "row") + ", and the record says that " + keysAdded
                    + " were added under new keys.";
            findings.compared("table " + table + ": it " + counts);
            findings.notCompared("table " + table + ": the sums of " + Findings.count(rowsReplacedSince, "row")
                    + ", from messages of which some rows have been replaced.");
            if (held < keysAdded) {
                findings.add(null, null, "The table " + table + " " + counts);
            }
        }
        if (rowsUncounted > 0) {
            findings.notCompared("table " + table + ": " + Findings.count(rowsUncounted, "row")
                    + " written without a message column, or under a key without a count of replacements.");
        }
    }

    @Override
    public void close() throws SQLException {
        walk.close();
    }

    private TableWalk.Group rowsOf(long id) throws SQLException {
        for (Optional<TableWalk.Group> next = walk.nextUpTo(id); next.isPresent(); next = walk.nextUpTo(id)) {
            Long owner = next.get().messageId();
            if (owner != null && owner == id) {
                return next.get();
            }
            if (isStray.test(owner)) {
                findings.add(
                        owner,
                        null,
                        "The table " + table + " holds " + next.get().rows()
                                + " rows that no message on record accounts for.");
            }
        }
        return new TableWalk.Group(id, 0, Map.of(), Map.of(), true);
    }
}
