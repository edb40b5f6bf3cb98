package waybill.formats.statement.internal.camt;

import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementItem.Mismatch;
import waybill.formats.statement.internal.StatementItem.Opening;
import waybill.formats.statement.internal.camt.Balances.Balance;

/** Turns the parts of one Stmt or Rpt into items. An account in several currencies gives a statement for each. */
final class Stmt {
    private final long line;
    private final boolean isReport;
    private final IntSupplier numbers;
    private final Consumer<StatementItem> items;
    private final Consumer<String> notes;
    private final Map<@Nullable String, Balances> balances = new LinkedHashMap<>();
    private final Map<@Nullable String, Opening> opened = new LinkedHashMap<>();
    private final Totals booked = new Totals();
    private final Totals listed = new Totals();
    private Page page;
    private @Nullable Fields account;
    private @Nullable Fields summary;

    Stmt(
            long line,
            boolean isReport,
            Page page,
            IntSupplier numbers,
            Consumer<StatementItem> items,
            Consumer<String> notes) {
        this.line = line;
        this.isReport = isReport;
        this.page = page;
        this.numbers = numbers;
        this.items = items;
        this.notes = notes;
    }

    void pagination(Fields pagination) {
        page = Page.of(pagination.first("PgNb"), pagination.first("LastPgInd"));
    }

    void account(Fields acct) {
        if (account != null || !opened.isEmpty()) {
            throw misplaced(acct.line(), "Acct");
        }
        account = acct;
    }

    void summary(Fields txsSummry) {
        summary = txsSummry;
    }

    void balance(Fields bal) {
        String type = Balances.bookedType(bal);
        if (type == null) {
            return;
        }
        String currency = currencyOf(bal);
        Balances known = balances.computeIfAbsent(currency, absent -> new Balances());
        Balance before = known.opening(page);
        known.add(type, bal);
        if (opened.containsKey(currency) && !Objects.equals(before, known.opening(page))) {
            throw misplaced(bal.line(), "opening balance");
        }
    }

    void entry(Ntry ntry) {
        Fields fields = ntry.fields();
        String why = ntry.whyNotBooked(!isReport);
        BigDecimal amount = fields.signedAmount();
        if (why != null) {
            listed.add(fields.isDebit(), amount);
            items.accept(new LeftOut(fields.line(), why));
            return;
        }
        String currency = currencyOf(fields);
        String own = ownCurrency();
        if (own != null && !own.equals(currency) && !balances.containsKey(currency)) {
            amount = ntry.amountIn(own);
            currency = own;
            notes.accept("An entry in a foreign currency is read by the amount that its details give in " + own + ".");
        }
        if (fields.date("BookgDt") == null) {
            notes.accept("An entry with no booking date is booked on its value date.");
        }
        listed.add(fields.isDebit(), amount);
        booked.add(fields.isDebit(), amount);
        items.accept(ntry.toEntry(open(currency), amount, account));
    }

    void end(long endLine) {
        String own = ownCurrency();
        if (own == null || !balances.containsKey(own)) {
            balances.keySet().forEach(this::open);
        }
        if (opened.isEmpty() || balances.containsKey(own)) {
            open(own);
        }
        compareSummary();
        opened.forEach((currency, opening) -> {
            Balance last = balancesIn(currency).closing(page);
            items.accept(
                    last == null
                            ? new Closing(endLine, opening.statement(), null, null)
                            : new Closing(last.line(), opening.statement(), last.amount(), last.date()));
        });
    }

    private void compareSummary() {
        // Banks differ in whether the summary counts entries that are not booked.
        String cause = summary == null || listed.contradiction(summary) == null ? null : booked.contradiction(summary);
        if (summary == null || cause == null) {
            return;
        }
        if (page.equals(Page.ONLY) && opened.size() == 1) {
            items.accept(new Mismatch(
                    summary.line(), opened.values().iterator().next().statement(), cause));
        } else {
            notes.accept("A summary (TxsSummry) is not compared, because it covers several pages or currencies.");
        }
    }

    private int open(@Nullable String currency) {
        Opening opening = opened.get(currency);
        if (opening == null) {
            Balance first = balancesIn(currency).opening(page);
            opening = new Opening(
                    first == null ? line : first.line(),
                    numbers.getAsInt(),
                    account == null ? null : account.account("Id"),
                    currency,
                    first == null ? null : first.amount(),
                    first == null ? null : first.date());
            opened.put(currency, opening);
            items.accept(opening);
        }
        return opening.statement();
    }

    private Balances balancesIn(@Nullable String currency) {
        return Objects.requireNonNullElseGet(balances.get(currency), Balances::new);
    }

    private @Nullable String currencyOf(Fields amount) {
        String currency = amount.currency("Amt@Ccy");
        return currency == null ? ownCurrency() : currency;
    }

    /** Null if the account has several, or the statement does not tell. */
    private @Nullable String ownCurrency() {
        String stated = account == null ? null : account.currency("Ccy");
        return stated == null && balances.size() == 1
                ? balances.keySet().iterator().next()
                : stated;
    }

    private static BadInputException misplaced(long line, String what) {
        return BadInputException.at(
                CauseKind.BAD_STATEMENT,
                line,
                "a statement has one " + what + ", before its entries, but here is another." + ASK_AGAIN);
    }
}
