package waybill.formats.statement.internal.ofx;

import static waybill.formats.statement.internal.BankValues.firstReference;
import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Money;
import waybill.formats.statement.internal.BankValues;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementItem.Mismatch;
import waybill.formats.statement.internal.StatementItem.Opening;
import waybill.formats.statement.internal.ofx.Tags.Tag;

/** Turns the parts of one STMTRS, CCSTMTRS or INVSTMTRS into items. Entries in another currency make a statement of their own. */
final class OfxStatement {
    /** Brazilian banks list the previous and the daily balance among the entries. */
    private static final Pattern BALANCE_LINE =
            Pattern.compile("(?i)S A L D O|SALDO (ANTERIOR|(DO )?DIA|FINAL|INICIAL|TOTAL DISPON.{1,2}VEL DIA)");

    private static final Pattern RATE_OF_ONE = Pattern.compile("0*1([.,]0*)?");

    private final Tag start;
    private final OfxAmounts amounts;
    private final IntSupplier numbers;
    private final Consumer<StatementItem> items;
    private final Consumer<String> notes;
    private final Map<@Nullable String, Integer> opened = new LinkedHashMap<>();
    private @Nullable String account;
    private @Nullable String currency;
    private @Nullable LocalDate firstDay;
    private @Nullable LocalDate lastDay;
    private @Nullable LocalDate newestEntry;
    private @Nullable Aggregate ledgerBalance;
    private @Nullable Entry positiveDebit;
    private boolean signsDebits;
    private long listed;
    private boolean idsAreRowNumbers = true;

    OfxStatement(
            Tag start, OfxAmounts amounts, IntSupplier numbers, Consumer<StatementItem> items, Consumer<String> notes) {
        this.start = start;
        this.amounts = amounts;
        this.numbers = numbers;
        this.items = items;
        this.notes = notes;
    }

    String name() {
        return start.name();
    }

    void account(Aggregate from) {
        String id = from.get("ACCTID");
        account = settled(from.line(), "account", account, id == null ? null : id.replace(" ", ""));
    }

    void currency(Tag curdef) {
        currency = settled(curdef.line(), "currency", currency, BankValues.currency(curdef.value(), curdef.line()));
    }

    void firstDay(Tag dtstart) {
        firstDay = firstDay == null ? BankValues.day(dtstart.value()) : firstDay;
    }

    void lastDay(Tag dtend) {
        lastDay = lastDay == null ? BankValues.day(dtend.value()) : lastDay;
    }

    void ledgerBalance(Aggregate balance) {
        ledgerBalance = balance;
    }

    void entry(Aggregate trn) {
        if (trn.values().isEmpty()) {
            return;
        }
        listed++;
        // Ids that count 1, 2, 3 start again in the next download.
        idsAreRowNumbers &= Long.toString(listed).equals(trn.get("FITID"));
        String why = whyLeftOut(trn);
        if (why != null) {
            items.accept(new LeftOut(trn.line(), why));
        } else {
            book(trn);
        }
        String corrected = firstReference(trn.get("CORRECTFITID"));
        if (corrected != null && (why != null || !corrected.equals(trn.get("FITID")))) {
            items.accept(new Mismatch(
                    trn.line(),
                    open(currency),
                    "This entry corrects the one with FITID " + BadInputException.quote(corrected)
                            + ", which would stay loaded beside it."));
        }
    }

    void end(long line) {
        Closing closing = closing();
        if (opened.isEmpty()) {
            open(currency);
        }
        if (positiveDebit != null && !signsDebits) {
            items.accept(new Mismatch(
                    positiveDebit.line(),
                    positiveDebit.statement(),
                    "This entry's type says money out, but its amount of "
                            + Money.text(positiveDebit.amount())
                            + " says money in, and no debit of the statement has a minus."));
        }
        for (int number : opened.values()) {
            items.accept(
                    closing != null && closing.statement() == number ? closing : new Closing(line, number, null, null));
        }
    }

    private void book(Aggregate trn) {
        LocalDate posted = BankValues.day(trn.get("DTPOSTED"));
        if (posted == null) {
            throw BankValues.unreadable(trn.line(), "DTPOSTED", trn.get("DTPOSTED"), "a date such as 20260131");
        }
        String in = currencyOf(trn);
        BigDecimal amount = amounts.read(trn, "TRNAMT", in);
        Entry entry = new Entry(
                trn.line(),
                open(in),
                posted,
                BankValues.day(trn.get("DTAVAIL")),
                amount,
                trn.values().getOrDefault("EXTDNAME", trn.get("NAME")),
                trn.get("MEMO"),
                firstReference(trn.get("CHECKNUM"), trn.get("REFNUM")),
                idsAreRowNumbers ? null : firstReference(trn.get("FITID")),
                null);
        items.accept(entry);
        newestEntry = newestEntry == null || posted.isAfter(newestEntry) ? posted : newestEntry;
        signsDebits |= amount.signum() < 0 && !trn.is("TRNTYPE", "CREDIT");
        if (positiveDebit == null && amount.signum() > 0 && trn.is("TRNTYPE", "DEBIT")) {
            positiveDebit = entry;
        }
    }

    private @Nullable String whyLeftOut(Aggregate trn) {
        if (trn.is("TRNTYPE", "HOLD")) {
            return "pending";
        }
        if (trn.is("CORRECTACTION", "DELETE")) {
            return "deleted by the bank";
        }
        String text = trn.values().getOrDefault("NAME", trn.get("MEMO"));
        return "BRL".equals(currency)
                        && text != null
                        && BALANCE_LINE.matcher(text).matches()
                ? "lines that state a balance"
                : null;
    }

    private @Nullable String currencyOf(Aggregate trn) {
        String own = BankValues.currency(trn.get("CURSYM"), trn.line());
        if (own == null || own.equals(currency)) {
            return currency;
        }
        if (currency == null) {
            return own;
        }
        if (RATE_OF_ONE.matcher(trn.values().getOrDefault("CURRATE", "")).matches()) {
            return currency;
        }
        notes.accept("Entries that the file gives in " + own + " are kept in that currency, and are not converted.");
        return own;
    }

    /** Many banks give the balance at the time of the download, whatever period was asked for. */
    private @Nullable Closing closing() {
        if (ledgerBalance == null || ledgerBalance.get("BALAMT") == null) {
            return null;
        }
        LocalDate day = BankValues.day(ledgerBalance.get("DTASOF"));
        LocalDate from = newestEntry == null ? firstDay : newestEntry;
        LocalDate to = lastDay == null ? newestEntry : lastDay;
        if (day == null || (from != null && day.isBefore(from)) || (to != null && day.isAfter(to))) {
            notes.accept("A ledger balance is not taken as the closing balance, because it is not dated between the"
                    + " newest entry and the statement's last day.");
            return null;
        }
        String in = currency == null && opened.size() == 1
                ? opened.keySet().iterator().next()
                : currency;
        return new Closing(ledgerBalance.line(), open(in), amounts.read(ledgerBalance, "BALAMT", in), day);
    }

    private int open(@Nullable String in) {
        return opened.computeIfAbsent(in, absent -> {
            int number = numbers.getAsInt();
            items.accept(new Opening(start.line(), number, account, in, null, null));
            return number;
        });
    }

    private @Nullable String settled(long line, String what, @Nullable String known, @Nullable String stated) {
        if (!Objects.equals(known, stated) && (known != null || !opened.isEmpty())) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    line,
                    "a statement names its " + what + " once, before its entries, but here is another." + ASK_AGAIN);
        }
        return stated;
    }
}
