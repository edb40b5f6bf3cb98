package waybill.routes.steps;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.StatementTotals;
import waybill.formats.statement.internal.StatementVerdict;
import waybill.formats.table.Column;
import waybill.formats.table.Row;
import waybill.formats.table.TableSummary;

/**
 * A statement file as rows: one of the type {@code entry} for each booked entry, and one of the type {@code statement} after each
 * statement's entries.
 *
 * @param defaultAccount for a statement that names none
 */
record StatementRows(
        Opener file,
        String formatName,
        StatementVerdict verdict,
        @Nullable String defaultAccount,
        String step) implements RowSource {
    private static final String ENTRY = "entry";

    // Balances are not of the type AMOUNT, because their sum means nothing.
    private static final List<Column> ENTRY_COLUMNS = List.of(
            new Column("account", ValueType.TEXT),
            new Column("currency", ValueType.TEXT),
            new Column("bookingDate", ValueType.DATE),
            new Column("valueDate", ValueType.DATE),
            new Column("amount", ValueType.AMOUNT),
            new Column("counterparty", ValueType.TEXT),
            new Column("description", ValueType.TEXT),
            new Column("reference", ValueType.TEXT),
            new Column("balance", ValueType.DECIMAL),
            new Column("bankId", ValueType.TEXT),
            new Column("format", ValueType.TEXT));
    private static final int CURRENCY = 1;

    private static final List<Column> STATEMENT_COLUMNS = List.of(
            new Column("account", ValueType.TEXT),
            new Column("currency", ValueType.TEXT),
            new Column("opening", ValueType.DECIMAL),
            new Column("closing", ValueType.DECIMAL),
            new Column("balanced", ValueType.TEXT),
            new Column("firstDate", ValueType.DATE),
            new Column("lastDate", ValueType.DATE),
            new Column("entries", ValueType.INTEGER),
            new Column("format", ValueType.TEXT));

    @FunctionalInterface
    interface Opener {
        StatementReader open() throws IOException;
    }

    @Override
    public Reader open() throws IOException {
        return new Pass(file.open());
    }

    @Override
    public boolean isRejectedRow() {
        return false;
    }

    /** An entry cannot be read apart from its statement. */
    @Override
    public boolean rejectsRowsAlone() {
        return false;
    }

    @Override
    public boolean counts(Row.Accepted row) {
        return ENTRY.equals(row.type());
    }

    @Override
    public String sumName(Row.Accepted row, Column column) {
        return sumName((String) row.values()[CURRENCY]);
    }

    private static String sumName(@Nullable String currency) {
        return currency == null ? "amount" : "amount " + currency;
    }

    private final class Pass implements Reader {
        private final StatementReader items;
        private final Map<Integer, StatementTotals> open = new HashMap<>();
        private final Map<String, BigDecimal> sums = new TreeMap<>();
        private long entries;
        private long leftOut;

        Pass(StatementReader items) {
            this.items = items;
        }

        @Override
        public @Nullable Row next() throws IOException {
            for (StatementItem item = items.next(); item != null; item = items.next()) {
                if (item instanceof StatementItem.Entry entry) {
                    return rowOf(entry, requireNonNull(open.get(entry.statement())));
                } else if (item instanceof StatementItem.Closing closing) {
                    return rowOf(closing, requireNonNull(open.remove(closing.statement())));
                } else if (item instanceof StatementItem.Opening opening) {
                    open.put(opening.statement(), new StatementTotals(opening));
                } else if (item instanceof StatementItem.LeftOut) {
                    leftOut++;
                }
            }
            return null;
        }

        @Override
        public TableSummary summary() {
            return new TableSummary(entries + leftOut, entries, leftOut, 0, 0, sums, verdict.notes());
        }

        @Override
        public Map<String, String> retryHeaders() {
            return Map.of();
        }

        @Override
        public void close() throws IOException {
            items.close();
        }

        private Row rowOf(StatementItem.Entry entry, StatementTotals statement) {
            @Nullable
            Object[] values = {
                accountOf(statement),
                statement.opening().currency(),
                entry.bookingDate(),
                entry.valueDate(),
                entry.amount(),
                entry.counterparty(),
                entry.description(),
                entry.reference(),
                verdict.balanceAfter(entry, statement),
                entry.bankId(),
                formatName
            };
            statement.add(entry);
            return new Row.Accepted(entry.line(), ENTRY_COLUMNS, values, "", ENTRY);
        }

        private Row rowOf(StatementItem.Closing closing, StatementTotals statement) {
            statement.cover(closing.date());
            entries += statement.entries();
            sums.merge(sumName(statement.opening().currency()), statement.sum(), BigDecimal::add);
            @Nullable
            Object[] values = {
                accountOf(statement),
                statement.opening().currency(),
                statement.opening().balance(),
                closing.balance(),
                verdict.balanced(closing.statement()),
                statement.firstDate(),
                statement.lastDate(),
                statement.entries(),
                formatName
            };
            return new Row.Accepted(closing.line(), STATEMENT_COLUMNS, values, "", "statement");
        }

        private @Nullable String accountOf(StatementTotals statement) {
            String named = statement.opening().account();
            return named == null ? defaultAccount : named;
        }
    }
}
