package waybill.formats.statement.internal.export;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;

/**
 * Makes statements of the rows that a table format reads. It reads them twice, because the opening balance comes first
 * and a file that runs newest first tells it last.
 */
final class ExportReader implements StatementReader {
    private static final int MOST_STATEMENTS = 1000;
    private static final Pattern AROUND_ACCOUNT = Pattern.compile("[ '\"=]");

    private record Key(@Nullable String account, @Nullable String currency) {}

    private record Stated(LocalDate date, BigDecimal balance) {}

    private static final class Statement {
        final int number;
        final long firstLine;
        final RunningBalance ofAll = new RunningBalance();
        /** Of only those rows that state a balance. */
        final RunningBalance ofStated = new RunningBalance();

        long firstStated;
        long lastStated;
        long firstUnstated;
        long lastUnstated;
        boolean leavesOutUnstated;
        long lastLine;
        LocalDate from = LocalDate.MAX;
        LocalDate to = LocalDate.MIN;

        @Nullable
        Stated opening;

        @Nullable
        Stated closing;

        Statement(int number, long firstLine) {
            this.number = number;
            this.firstLine = firstLine;
        }

        void add(StatementItem.Entry entry) {
            LocalDate date = entry.bookingDate();
            ofAll.add(entry.line(), date, entry.amount(), entry.balance());
            lastLine = entry.line();
            from = date.isBefore(from) ? date : from;
            to = date.isAfter(to) ? date : to;
            if (entry.balance() == null) {
                firstUnstated = firstUnstated == 0 ? lastLine : firstUnstated;
                lastUnstated = lastLine;
            } else {
                ofStated.add(lastLine, date, entry.amount(), entry.balance());
                firstStated = firstStated == 0 ? lastLine : firstStated;
                lastStated = lastLine;
            }
        }

        /**
         * Rows without a balance are not booked if the balance adds up only without them, or if they are the newest in a
         * file that states one after every entry, and not just once a day.
         */
        void settle() {
            boolean newest = ofStated.isNewestFirst() ? lastUnstated < firstStated : firstUnstated > lastStated;
            leavesOutUnstated = firstUnstated > 0
                    && ofStated.steps() > 0
                    && ofStated.breaks() == 0
                    && (ofAll.breaks() > 0 || (newest && ofStated.hasBusyDay()));
        }

        RunningBalance running() {
            return leavesOutUnstated ? ofStated : ofAll;
        }
    }

    private final String name;
    private final @Nullable String titleAccount;
    private final List<String> notes;
    private final Map<Key, Statement> statements = new LinkedHashMap<>();
    private final Deque<StatementItem> ready = new ArrayDeque<>();
    private final TableReader rows;
    private final char separator;
    private long asides;
    private boolean ended;

    ExportReader(
            String name,
            TableFormat format,
            Content content,
            Limits limits,
            @Nullable Outline outline,
            List<String> proofs)
            throws IOException {
        this.name = name;
        this.titleAccount = outline == null ? null : outline.account();
        this.separator = outline == null ? ',' : outline.grid.separator();
        this.notes = new ArrayList<>(proofs);
        // Rejected rows are judged here: one entry among them refuses the file, and any number of remarks does not.
        Limits lenient = new Limits(
                limits.documentSize(),
                limits.xmlDepth(),
                limits.xmlEntities(),
                limits.lineLength(),
                limits.columns(),
                Integer.MAX_VALUE);
        try (TableReader survey = TableReader.open(content, format, lenient)) {
            for (Row row = survey.next(); row != null; row = survey.next()) {
                survey(row);
            }
            // What the format declares, the proofs have said with their reason.
            survey.summary().notes().stream()
                    .filter(note -> proofs.size() < 2 || !note.matches("(Dates|Amounts|Numbers|Only credits) .*"))
                    .forEach(notes::add);
        }
        statements.forEach(this::open);
        if (asides > 0) {
            notes.add("Rows that are remarks, totals or balances, and no entries: " + asides + ".");
        }
        rows = TableReader.open(content, format, lenient);
    }

    static boolean isUnbooked(String state) {
        return Words.is(state, Meaning.PENDING) || Words.is(state, Meaning.VOID);
    }

    @Override
    public String format() {
        return name;
    }

    @Override
    public @Nullable StatementItem next() throws IOException {
        while (ready.isEmpty() && !ended) {
            Row row = rows.next();
            if (row == null) {
                ended = true;
                statements.values().forEach(this::close);
            } else if (row instanceof Row.Filtered) {
                return new StatementItem.LeftOut(row.line(), "not booked");
            } else if (row instanceof Row.Accepted accepted && !isAside(accepted)) {
                String why = whyLeftOut(accepted);
                if (why == null && Field.BALANCE.number(accepted) == null && statementOf(accepted).leavesOutUnstated) {
                    why = "left out by the balance";
                }
                return why != null ? new StatementItem.LeftOut(row.line(), why) : entry(accepted);
            }
        }
        return ready.poll();
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    private void survey(Row row) {
        if (row instanceof Row.Rejected rejected) {
            if (!Outline.isAside(cells(rejected.text()))) {
                throw new BadInputException(CauseKind.BAD_STATEMENT, rejected.reason());
            }
            asides++;
        } else if (row instanceof Row.Accepted accepted) {
            if (isAside(accepted)) {
                asides++;
                keepStatedBalance(accepted);
            } else if (whyLeftOut(accepted) == null) {
                statementOf(accepted).add(entry(accepted));
            }
        }
    }

    private boolean isAside(Row.Accepted row) {
        BigDecimal amount = Field.AMOUNT.number(row);
        BigDecimal balance = Field.BALANCE.number(row);
        if (Field.BOOKING_DATE.date(row) == null) {
            return amount == null || Outline.isAside(cells(row.text()));
        }
        // A row that moves the balance is an entry, whatever it is called.
        if (amount == null || amount.signum() == 0 || (balance != null && amount.compareTo(balance) == 0)) {
            return label(row) != null;
        }
        // The bare word may also be a payment's text, so the format must decide.
        return balance == null && label(row) != null && label(row) != Meaning.BALANCE;
    }

    private static @Nullable Meaning label(Row.Accepted row) {
        for (Field field : List.of(Field.DESCRIPTION, Field.DETAILS, Field.COUNTERPARTY)) {
            String text = field.text(row);
            Meaning label = text == null ? null : Outline.balanceLabel(text);
            if (label != null) {
                return label;
            }
        }
        return null;
    }

    private void keepStatedBalance(Row.Accepted row) {
        LocalDate date = Field.BOOKING_DATE.date(row);
        BigDecimal balance = Field.BALANCE.number(row) != null ? Field.BALANCE.number(row) : Field.AMOUNT.number(row);
        Meaning label = label(row);
        if (date == null || balance == null || label == Meaning.BALANCE) {
            return;
        }
        Statement statement = statementOf(row);
        if (label == Meaning.OPENING && (statement.opening == null || date.isBefore(statement.opening.date()))) {
            statement.opening = new Stated(date, balance);
        } else if (label == Meaning.CLOSING && (statement.closing == null || date.isAfter(statement.closing.date()))) {
            statement.closing = new Stated(date, balance);
        }
    }

    private @Nullable String whyLeftOut(Row.Accepted row) {
        String state = Field.STATE.text(row);
        if (state != null && isUnbooked(state)) {
            return Words.is(state, Meaning.PENDING) ? "pending" : "reverted or declined";
        }
        if (Field.BOOKING_DATE.date(row) == null
                && (Field.STARTED_DATE.date(row) != null || Field.VALUE_DATE.date(row) != null)) {
            return "not booked yet";
        }
        return Field.AMOUNT.number(row) == null && Field.FEE.number(row) == null ? "without an amount" : null;
    }

    private StatementItem.Entry entry(Row.Accepted row) {
        LocalDate date = Field.BOOKING_DATE.date(row);
        if (date == null) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    row.line(),
                    BadInputException.quote(row.text()) + " has an amount and no date. If it is no entry, leave it"
                            + " out with skipRows or filterOut in a format: waybill preview FILE --draft statements/mybank");
        }
        BigDecimal amount = Objects.requireNonNullElse(Field.AMOUNT.number(row), BigDecimal.ZERO);
        BigDecimal fee = Field.FEE.number(row);
        String description = Field.DESCRIPTION.text(row);
        String details = Field.DETAILS.text(row);
        return new StatementItem.Entry(
                row.line(),
                statementOf(row).number,
                date,
                Field.VALUE_DATE.date(row),
                fee == null ? amount : amount.subtract(fee),
                Field.COUNTERPARTY.text(row),
                description == null
                        ? details
                        : details == null || details.equals(description) ? description : description + " " + details,
                Field.REFERENCE.text(row),
                Field.BANK_ID.text(row),
                Field.BALANCE.number(row));
    }

    private Statement statementOf(Row.Accepted row) {
        String account = Field.ACCOUNT.text(row);
        String currency = Field.CURRENCY.text(row);
        Key key = new Key(
                account == null ? titleAccount : AROUND_ACCOUNT.matcher(account).replaceAll(""),
                currency == null ? null : Currencies.in(currency));
        if (key.currency() == null && currency != null && !Amounts.isAmount(currency)) {
            // Such as BTC. It has no ISO code, and must still not be added to another.
            key = new Key(key.account(), currency);
        }
        if (statements.size() > MOST_STATEMENTS) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    row.line(),
                    "by here the file has more than " + MOST_STATEMENTS
                            + " accounts and currencies. Download fewer at a time.");
        }
        return statements.computeIfAbsent(key, unused -> new Statement(statements.size(), row.line()));
    }

    private void open(Key key, Statement statement) {
        statement.settle();
        RunningBalance running = statement.running();
        Stated stated = statement.opening;
        ready.add(new StatementItem.Opening(
                statement.firstLine,
                statement.number,
                key.account(),
                key.currency(),
                running.opening() != null || stated == null ? running.opening() : stated.balance(),
                statement.lastLine > 0 ? statement.from : stated == null ? null : stated.date()));
        if (running.steps() > 0 && running.breaks() == 0) {
            notes.add("The running balance" + (key.currency() == null ? "" : " in " + key.currency()) + " adds up, "
                    + (running.isNewestFirst() ? "newest" : "oldest") + " first.");
        }
    }

    private void close(Statement statement) {
        RunningBalance running = statement.running();
        RunningBalance.Break fault = running.firstBreak();
        if (fault != null) {
            ready.add(new StatementItem.Mismatch(fault.line(), statement.number, fault.cause()));
        }
        Stated stated = statement.closing;
        ready.add(new StatementItem.Closing(
                Math.max(statement.firstLine, statement.lastLine),
                statement.number,
                running.closing() != null || stated == null ? running.closing() : stated.balance(),
                statement.lastLine > 0 ? statement.to : stated == null ? null : stated.date()));
    }

    /** Near enough to find a label, a date or a number. */
    private List<String> cells(String line) {
        return Stream.of(line.split(Pattern.quote(String.valueOf(separator)), -1))
                .map(cell -> Cells.trim(cell.replace("\"", "")))
                .toList();
    }
}
