package waybill.app.commands;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.internal.Money;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;

/** Shows a statement file's entries, with its balances and sums for each account and currency. */
final class PreviewStatement {
    private static final class Totals {
        final StatementItem.Opening opening;
        long entries;
        BigDecimal in = BigDecimal.ZERO;
        BigDecimal out = BigDecimal.ZERO;

        Totals(StatementItem.Opening opening) {
            this.opening = opening;
        }
    }

    private final PreviewOutput output;
    private final Map<Integer, Totals> open = new HashMap<>();
    private final Map<String, Long> leftOut = new LinkedHashMap<>();
    private final List<String> lines = new ArrayList<>();

    PreviewStatement(PreviewOutput output) {
        this.output = output;
    }

    void show(StatementReader reader) throws IOException {
        output.columns(List.of(
                "account",
                "bookingDate",
                "valueDate",
                "amount",
                "currency",
                "counterparty",
                "description",
                "reference",
                "bankId",
                "balance"));
        for (StatementItem item = reader.next(); item != null; item = reader.next()) {
            if (item instanceof StatementItem.Opening opening) {
                open.put(opening.statement(), new Totals(opening));
            } else if (item instanceof StatementItem.Entry entry) {
                add(entry, Objects.requireNonNull(open.get(entry.statement())));
            } else if (item instanceof StatementItem.Closing closing) {
                close(closing, Objects.requireNonNull(open.remove(closing.statement())));
            } else if (item instanceof StatementItem.LeftOut left) {
                leftOut.merge(left.why(), 1L, Long::sum);
            } else if (item instanceof StatementItem.Mismatch mismatch) {
                output.problem("line " + mismatch.line() + ": " + mismatch.cause() + " A route parks the file.");
            }
        }
        leftOut.forEach((why, count) -> lines.add("Left out, " + why + ": " + count + "."));
        output.end(reader.notes(), lines);
    }

    private void add(StatementItem.Entry entry, Totals totals) throws IOException {
        totals.entries++;
        totals.in = totals.in.add(entry.amount().max(BigDecimal.ZERO));
        totals.out = totals.out.subtract(entry.amount().min(BigDecimal.ZERO));
        output.row(
                entry.line(),
                Stream.<@Nullable Object>of(
                                totals.opening.account(),
                                entry.bookingDate(),
                                entry.valueDate(),
                                entry.amount(),
                                totals.opening.currency(),
                                entry.counterparty(),
                                entry.description(),
                                entry.reference(),
                                entry.bankId(),
                                entry.balance())
                        .map(PreviewCommand::cell)
                        .toList());
    }

    private void close(StatementItem.Closing closing, Totals totals) throws IOException {
        StatementItem.Opening opening = totals.opening;
        BigDecimal from = opening.balance();
        BigDecimal to = closing.balance();
        String line = Objects.toString(opening.account(), "No account")
                + (opening.currency() == null ? "" : " in " + opening.currency()) + ": " + totals.entries
                + (totals.entries == 1 ? " entry" : " entries") + ", in " + Money.text(totals.in) + ", out "
                + Money.text(totals.out);
        if (from != null && to != null) {
            BigDecimal difference =
                    from.add(totals.in).subtract(totals.out).subtract(to).abs();
            line += ", from " + Money.text(from) + " to " + Money.text(to)
                    + (difference.signum() == 0
                            ? ""
                            : ", which is off by " + Money.text(difference) + ", so a route parks the file");
        }
        lines.add(line + ".");
    }
}
