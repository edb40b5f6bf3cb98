package waybill.formats.statement.internal.bai2;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.lines.TextLines;
import waybill.formats.statement.internal.lines.Values;

/**
 * Reads BAI2. A file (records 01 to 99) holds groups (02 to 98), each for one day, which hold accounts (03 to 49) with their
 * entries (16). Each account of a group is a statement.
 */
public final class Bai2Reader implements StatementReader {
    /** The sender, the receiver, the day and the time, and then a record that can follow a header. */
    private static final Pattern HEADER = Pattern.compile(
            "[\\s\\p{Cntrl}\\uFEFF]*+01,(?:[^,\\r\\n]*+,){2} ?\\d{6},[\\d: ]{0,8},[^\\r\\n]*?[/\\r\\n]\\s*+(?:02|88|99),");

    private static final Pattern TYPE_CODE = Pattern.compile("\\d{3}");

    private final TextLines lines;
    private final Bai2Records records;
    private final Queue<StatementItem> items = new ArrayDeque<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private @Nullable Section file;
    private @Nullable Group group;
    private @Nullable Account account;
    private long recordsRead;
    private int statements;

    /** What a trailer has to agree with. */
    private static class Section {
        final long recordsBefore;
        BigDecimal total = BigDecimal.ZERO;
        long members;

        Section(long recordsBefore) {
            this.recordsBefore = recordsBefore;
        }

        void add(@Nullable BigDecimal amount) {
            total = amount == null ? total : total.add(amount);
        }
    }

    private static final class Group extends Section {
        final LocalDate day;
        final String currency;
        final String status;

        Group(long recordsBefore, LocalDate day, String currency, String status) {
            super(recordsBefore);
            this.day = day;
            this.currency = currency;
            this.status = status;
        }

        boolean isTest() {
            return status.equals("4");
        }
    }

    private static final class Account extends Section {
        final long line;
        final int decimals;
        final Side credits = new Side();
        final Side debits = new Side();

        @Nullable
        BigDecimal closing;

        Account(long recordsBefore, long line, int decimals) {
            super(recordsBefore);
            this.line = line;
            this.decimals = decimals;
        }

        BigDecimal money(BigDecimal minorUnits) {
            return minorUnits.movePointLeft(decimals);
        }
    }

    /** The credits or the debits of an account: what its summary states, and what its entries come to. */
    private static final class Side {
        @Nullable
        BigDecimal statedSum;

        BigDecimal statedCount = BigDecimal.ZERO;
        BigDecimal sum = BigDecimal.ZERO;
        long count;

        void state(BigDecimal amount, @Nullable BigDecimal entries) {
            statedSum = statedSum == null ? amount.abs() : statedSum.add(amount.abs());
            statedCount = entries == null ? statedCount : statedCount.add(entries);
        }
    }

    private Bai2Reader(TextLines lines) {
        this.lines = lines;
        this.records = new Bai2Records(lines);
        notes.add(lines.note());
    }

    public static boolean matches(String head) {
        return HEADER.matcher(head).lookingAt();
    }

    public static StatementReader open(Content content, Limits limits) throws IOException {
        return new Bai2Reader(TextLines.open(content, limits));
    }

    @Override
    public String format() {
        return "bai2";
    }

    @Override
    public @Nullable StatementItem next() throws IOException {
        while (items.isEmpty()) {
            Bai2Record record = records.next();
            if (record == null) {
                if (file != null || recordsRead == 0) {
                    throw BadInputException.at(
                            CauseKind.DAMAGED,
                            lines.number(),
                            "the file ends without its trailer (99), so it is cut short." + Values.ASK_AGAIN);
                }
                return null;
            }
            read(record);
            recordsRead += record.size;
        }
        return items.poll();
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private void read(Bai2Record record) {
        if (file == null) {
            expect(record, "01", "a file header (01)");
            file = new Section(recordsRead);
        } else if (group == null && record.code.equals("02")) {
            group = openGroup(record);
        } else if (group == null) {
            expect(record, "99", "a group (02) or the file's trailer (99)");
            checkTrailer(record, file, "file", "groups");
            file = null;
        } else if (account == null && record.code.equals("03")) {
            account = openAccount(record, group);
        } else if (account == null) {
            expect(record, "98", "an account (03) or the group's trailer (98)");
            file.add(checkTrailer(record, group, "group", "accounts"));
            file.members++;
            group = null;
        } else if (record.code.equals("16")) {
            readEntry(record, group, account);
        } else {
            expect(record, "49", "an entry (16) or the account's trailer (49)");
            closeAccount(record, group, account);
            account = null;
        }
    }

    private static void expect(Bai2Record record, String code, String expected) {
        if (!record.code.equals(code)) {
            throw record.bad(
                    "record " + record.code + " stands where " + expected + " belongs, so a record is missing.");
        }
    }

    private Group openGroup(Bai2Record record) {
        record.skip(2);
        String status = record.field();
        if (status.equals("2")) {
            throw BadInputException.at(
                    CauseKind.NOT_FINAL,
                    record.line,
                    "the group takes back what the bank has reported before (status 2). Remove those entries by hand, and"
                            + " ask the bank for a file without this group.");
        }
        LocalDate day = Values.date(record.line, record.field());
        record.skip(1);
        String currency = record.field();
        if (Set.of("1", "3").contains(record.field())) {
            notes.add("The bank marks the figures as interim.");
        }
        return new Group(recordsRead, day, currency, status);
    }

    private Account openAccount(Bai2Record record, Group in) {
        String name = Values.text(record.field().replace(" ", ""));
        String own = record.field();
        String currency = (own.isEmpty() ? in.currency : own).toUpperCase(Locale.ROOT);
        if (currency.isEmpty()) {
            currency = "USD";
            notes.add("An account that names no currency is in USD, as BAI2 lays down.");
        }
        Account opened = new Account(recordsRead, record.line, decimals(record, currency));
        BigDecimal opening = null;
        while (record.hasMore()) {
            if (record.peek().isEmpty()) {
                record.skip(1);
                continue;
            }
            int type = typeCode(record);
            BigDecimal amount = record.number("the amount");
            BigDecimal count = record.number("the item count");
            // A line may end before the funds type, and the next go on with a type code.
            if (!TYPE_CODE.matcher(record.peek()).matches()) {
                readFunds(record);
            }
            opened.add(amount);
            if (amount != null) {
                switch (type) {
                    case 10 -> opening = opened.money(amount);
                    case 15 -> opened.closing = opened.money(amount);
                    case 100 -> opened.credits.state(amount, count);
                    case 400 -> opened.debits.state(amount, count);
                    default -> {}
                }
            }
        }
        if (!in.isTest()) {
            items.add(new StatementItem.Opening(record.line, statements++, name, currency, opening, in.day));
        }
        return opened;
    }

    private void readEntry(Bai2Record record, Group in, Account of) {
        int type = typeCode(record);
        BigDecimal amount = record.number("the amount");
        of.add(amount);
        if (in.isTest() || type == 890) {
            items.add(new StatementItem.LeftOut(
                    record.line, in.isTest() ? "the bank's test data" : "messages, not payments"));
            return;
        }
        if (amount == null || amount.signum() < 0) {
            throw record.bad(
                    "the entry's amount is " + (amount == null ? "missing." : "negative, so its side is in doubt."));
        }
        boolean credit = isCredit(record, type);
        Side side = credit ? of.credits : of.debits;
        side.sum = side.sum.add(amount);
        side.count++;
        LocalDate valueDate = readFunds(record);
        String bankReference = record.field();
        String customerReference = Values.reference(record.field());
        items.add(new StatementItem.Entry(
                record.line,
                statements - 1,
                in.day,
                valueDate,
                of.money(credit ? amount : amount.negate()),
                null,
                Values.text(record.text()),
                customerReference != null ? customerReference : Values.reference(bankReference),
                Values.bankId(bankReference),
                null));
    }

    private void closeAccount(Bai2Record record, Group in, Account closed) {
        in.add(checkTrailer(record, closed, "account", null));
        in.members++;
        if (in.isTest()) {
            return;
        }
        checkSummary(closed, closed.credits, "credits (100)");
        checkSummary(closed, closed.debits, "debits (400)");
        if (in.status.equals("3") && closed.credits.count + closed.debits.count > 0) {
            mismatch(
                    closed.line,
                    "The bank sends these entries in place of those it has reported for " + in.day + " (status 3).");
        }
        items.add(new StatementItem.Closing(record.line, statements - 1, closed.closing, in.day));
    }

    private void checkSummary(Account of, Side side, String what) {
        if (side.statedSum != null) {
            compare(of.line, "The sum of the account's " + what, of.money(side.statedSum), of.money(side.sum));
        }
        // Banks that do not count write 0.
        if (side.statedCount.signum() != 0) {
            compare(of.line, "The number of the account's " + what, side.statedCount, BigDecimal.valueOf(side.count));
        }
    }

    /** Returns the control total as stated, so that one wrong total is not reported again by the trailers around it. */
    private BigDecimal checkTrailer(Bai2Record record, Section section, String name, @Nullable String members) {
        BigDecimal total = record.number("the control total");
        compare(record.line, "The " + name + "'s control total", total, section.total);
        if (members != null) {
            String what = "The " + name + "'s number of " + members;
            compare(record.line, what, record.number("the count"), BigDecimal.valueOf(section.members));
        }
        BigDecimal count = record.number("the count");
        if (count == null && record.code.equals("99")) {
            throw record.bad("the file's trailer (99) has no number of records, so it is cut short.");
        }
        long found = recordsRead + record.size - section.recordsBefore;
        compare(record.line, "The " + name + "'s number of records", count, BigDecimal.valueOf(found));
        return total == null ? section.total : total;
    }

    private void compare(long line, String what, @Nullable BigDecimal stated, BigDecimal found) {
        if (stated != null && stated.compareTo(found) != 0) {
            mismatch(
                    line,
                    what + " is stated as " + stated.toPlainString() + ", but the records give " + found.toPlainString()
                            + ", a difference of "
                            + stated.subtract(found).abs().toPlainString() + ".");
        }
    }

    private void mismatch(long line, String cause) {
        items.add(new StatementItem.Mismatch(line, Math.max(0, statements - 1), cause));
    }

    /** Reads the funds type with the fields that it brings, and returns the value date if it has one. */
    private static @Nullable LocalDate readFunds(Bai2Record record) {
        String type = record.field();
        switch (type.toUpperCase(Locale.ROOT)) {
            case "", "0", "1", "2", "Z" -> {}
            case "S" -> record.skip(3);
            case "D" -> {
                BigDecimal distributions = record.number("the number of distributions");
                record.skip(distributions == null ? 0 : 2 * distributions.longValue());
            }
            case "V" -> {
                String date = record.field();
                record.skip(1);
                return date.isEmpty() ? null : Values.date(record.line, date);
            }
            default -> throw record.bad(BadInputException.quote(type) + " is not a funds type: 0, 1, 2, Z, S, D or V.");
        }
        return null;
    }

    private static int typeCode(Bai2Record record) {
        String code = record.field();
        if (!TYPE_CODE.matcher(code).matches()) {
            throw record.bad(BadInputException.quote(code) + " is not a type code of three digits.");
        }
        return Integer.parseInt(code);
    }

    /** The codes from 920 are each bank's own, but their side is fixed. 721 to 728 are payments into a loan. */
    private static boolean isCredit(Bai2Record record, int type) {
        boolean credit = (type >= 100 && type < 400) || (type >= 721 && type <= 728) || (type >= 920 && type < 960);
        if (!credit && !(type >= 400 && type < 700) && type < 960) {
            throw record.bad("the type code " + type + " does not tell whether the entry is money in or out.");
        }
        return credit;
    }

    private static int decimals(Bai2Record record, String currency) {
        int decimals;
        try {
            // The offshore yuan has no ISO code.
            decimals = Currency.getInstance(currency.equals("CNH") ? "CNY" : currency)
                    .getDefaultFractionDigits();
        } catch (IllegalArgumentException e) {
            decimals = -1;
        }
        if (decimals < 0) {
            throw record.bad(BadInputException.quote(currency) + " is not a currency whose decimals are known.");
        }
        return decimals;
    }
}
