package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Money;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;

/** Works out the table format of an export from what the file proves, and from a person's answers for the rest. */
final class Inference {
    private static final int MOST_STATES = 8;

    private final Outline outline;
    private final Findings findings;
    private final FormatText format;
    private final Set<Integer> taken = new HashSet<>();

    private Inference(Outline outline, Findings findings) {
        this.outline = outline;
        this.findings = findings;
        this.format = new FormatText(outline);
    }

    /** The format holds only if {@code findings} has no open question afterwards. */
    static FormatText infer(Outline outline, Findings findings) {
        Inference inference = new Inference(outline, findings);
        inference.decide();
        return inference.format;
    }

    private void decide() {
        ExportColumn booking = bookingDate();
        DateOrder order = dates(booking);
        Predicate<RawRow> booked = state();
        List<RawRow> rows = outline.entries.stream()
                .filter(row -> Outline.isDate(booking.cell(row)) && booked.test(row))
                .toList();
        ExportColumn currency = currencyColumn(rows);
        ExportColumn account = accountColumn(rows);
        MoneyProof.Money money = new MoneyProof(
                        outline,
                        rows,
                        row -> (currency == null ? "" : currency.cell(row)) + " "
                                + (account == null ? "" : account.cell(row)),
                        row -> Dates.read(booking.cell(row), order, Dates.DEFAULT_PIVOT),
                        findings)
                .decide();
        format.option("decimalMark", money.mark().name().toLowerCase(Locale.ROOT));
        AmountRule rule = money.rule();
        format.amount(rule);
        take(rule.first());
        take(rule.second());
        take(rule.marks() == null ? null : rule.marks().column());
        if (rule.fee() != null) {
            format.read(
                    Field.FEE,
                    rule.fee(),
                    AmountRule.isMostlyNegative(rule.fee(), money.mark()) ? ", negate: true" : "");
        }
        if (money.balance() != null) {
            format.read(Field.BALANCE, money.balance(), money.isOwed() ? ", negate: true" : "");
        }
        currency(currency == null || money.addsUp() || isOfAmount(currency, money, rows) ? currency : null, rule);
        format.read(Field.ACCOUNT, take(account));
        format.read(Field.BANK_ID, take(idColumn(rows)));
        texts();
        Stream.of(Field.DESCRIPTION, Field.DETAILS, Field.COUNTERPARTY).forEach(field -> bareBalances(field, money));
        shape(rule);
        blanks(money);
    }

    private ExportColumn bookingDate() {
        // A file with a header and no rows is an empty statement.
        List<ExportColumn> dates = outline.columns.stream()
                .filter(column -> column.kind() == ExportColumn.Kind.DATES || outline.rows.isEmpty())
                .toList();
        for (Meaning meaning : List.of(Meaning.BOOKING_DATE, Meaning.DATE, Meaning.STARTED_DATE)) {
            for (ExportColumn column : dates) {
                if (column.isNamed(meaning)) {
                    return column;
                }
            }
        }
        return dates.stream()
                .min(Comparator.comparing(
                                (ExportColumn column) -> -column.values().size())
                        .thenComparing(column -> column.isNamed(Meaning.VALUE_DATE)))
                .orElseThrow(() -> Outline.noExport("no column holds dates that can be read"));
    }

    private DateOrder dates(ExportColumn booking) {
        take(booking);
        format.read(Field.BOOKING_DATE, booking);
        Predicate<ExportColumn> allDates = column -> column.kind() == ExportColumn.Kind.DATES
                && column.values().stream().allMatch(Outline::isDate);
        ExportColumn value = take(named(Meaning.VALUE_DATE, allDates));
        ExportColumn started = take(named(Meaning.STARTED_DATE, allDates));
        if (started == null && booking.isNamed(Meaning.BOOKING_DATE)) {
            started = take(named(Meaning.DATE, allDates));
        }
        format.read(Field.VALUE_DATE, value);
        format.read(Field.STARTED_DATE, started);
        format.filterOut(
                Field.BOOKING_DATE,
                outline.rows.stream()
                        .map(booking::cell)
                        .distinct()
                        .filter(cell -> Words.is(cell, Meaning.PENDING))
                        .toList());
        DateOrder order = new DateOrderProof(
                        outline,
                        Stream.of(booking, started, value)
                                .filter(Objects::nonNull)
                                .toList())
                .decide(findings);
        if (order == null) {
            return DateOrder.DAY_FIRST;
        }
        format.option("dateOrder", DateOrderProof.key(order));
        format.option("dottedDateOrder", DateOrderProof.key(order));
        return order;
    }

    /** Which rows are booked. An unknown state that all rows share is taken for booked. */
    private Predicate<RawRow> state() {
        ExportColumn state = take(named(Meaning.STATE, column -> column.kind() != ExportColumn.Kind.NUMBERS));
        if (state == null) {
            state = take(outline.columns.stream()
                    .filter(column -> column.values().stream().anyMatch(ExportReader::isUnbooked))
                    .filter(column -> column.values().stream()
                            .allMatch(cell -> ExportReader.isUnbooked(cell) || Words.is(cell, Meaning.BOOKED)))
                    .findFirst()
                    .orElse(null));
        }
        if (state == null) {
            return row -> true;
        }
        ExportColumn column = state;
        format.read(Field.STATE, column);
        List<String> states = column.distinct();
        List<String> unbooked = new ArrayList<>();
        for (String cell : states.subList(0, Math.min(MOST_STATES, states.size()))) {
            if (states.size() > 1 && !ExportReader.isUnbooked(cell) && !Words.is(cell, Meaning.BOOKED)) {
                String question = "Is an entry whose state is " + BadInputException.quote(cell) + " booked?";
                if (findings.ask(question, List.of("yes", "no")).equals("no")) {
                    unbooked.add(cell);
                }
            }
        }
        format.filterOut(Field.STATE, unbooked);
        return row -> !unbooked.contains(column.cell(row)) && !ExportReader.isUnbooked(column.cell(row));
    }

    /** Of several, the account's own is the one that changes least. */
    private @Nullable ExportColumn currencyColumn(List<RawRow> rows) {
        return outline.columns.stream()
                .filter(column -> column.kind() == ExportColumn.Kind.TEXT && !column.mentions(Meaning.FOREIGN))
                .filter(column ->
                        rows.stream().allMatch(row -> !column.cell(row).isEmpty()))
                .filter(column -> column.mentions(Meaning.CURRENCY)
                        ? column.distinct().stream().anyMatch(cell -> Currencies.in(cell) != null)
                        : column.distinct().stream().allMatch(Currencies::isCode))
                .min(Comparator.comparing((ExportColumn column) -> !column.isNamed(Meaning.CURRENCY))
                        .thenComparing(column -> column.distinct().size()))
                .orElse(null);
    }

    /** Beside a second amount, a currency that changes may be that of the purchase, and not of the account. */
    private boolean isOfAmount(ExportColumn currency, MoneyProof.Money money, List<RawRow> rows) {
        if (currency.distinct().size() < 2) {
            return true;
        }
        for (ExportColumn other : free().filter(column ->
                        column.hasFractions() && (column.mentions(Meaning.AMOUNT) || column.mentions(Meaning.FOREIGN)))
                .toList()) {
            for (RawRow row : rows) {
                BigDecimal amount = money.rule().amount(row, money.mark());
                BigDecimal second = other.number(row, money.mark());
                if (amount != null && second != null && amount.abs().compareTo(second.abs()) != 0) {
                    String question = "Is " + Money.text(amount.abs()) + " on line " + row.line() + " in "
                            + currency.cell(row) + "?";
                    return findings.ask(question, List.of("yes", "no")).equals("yes");
                }
            }
        }
        return true;
    }

    private void currency(@Nullable ExportColumn column, AmountRule rule) {
        take(column);
        String inHeader = Currencies.in(rule.first().name());
        List<String> inCells = Stream.of(rule.first(), rule.second())
                .filter(Objects::nonNull)
                .flatMap(amounts -> amounts.values().stream())
                .map(Currencies::in)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (inHeader != null) {
            format.constant(Field.CURRENCY, inHeader);
        } else if (column != null) {
            format.read(Field.CURRENCY, column);
        } else if (!inCells.isEmpty() && rule.second() == null) {
            format.read(Field.CURRENCY, rule.first());
        } else if (inCells.size() == 1) {
            format.constant(Field.CURRENCY, inCells.get(0));
        } else if (inCells.size() > 1) {
            throw new BadInputException(
                    CauseKind.BAD_STATEMENT,
                    "The amounts are in " + String.join(" and ", inCells)
                            + ", and no column names each row's currency. Download each currency by itself.");
        }
    }

    /** A column that is merely called "account" may be the counterparty's, so it must come first or never change. */
    private @Nullable ExportColumn accountColumn(List<RawRow> rows) {
        Predicate<ExportColumn> filled =
                column -> rows.stream().noneMatch(row -> column.cell(row).isEmpty());
        ExportColumn own = named(Meaning.OWN_ACCOUNT, filled);
        return own != null
                ? own
                : named(
                        Meaning.ACCOUNT,
                        filled.and(column -> column.position() == 0
                                || (rows.size() >= 3 && column.distinct().size() == 1)));
    }

    private @Nullable ExportColumn idColumn(List<RawRow> rows) {
        return named(Meaning.ID, column -> {
            List<String> ids =
                    rows.stream().map(column::cell).filter(id -> !id.isEmpty()).toList();
            // Short numbers count the rows of one download, and a spreadsheet rounds long ones to 1.2E+15.
            return Set.copyOf(ids).size() == ids.size()
                    && ids.stream().noneMatch(id -> id.matches("\\d{1,4}|0*[01]|[\\d.,]+E\\+\\d+"));
        });
    }

    private void texts() {
        Predicate<ExportColumn> any = column -> column.kind() != ExportColumn.Kind.DATES;
        format.read(Field.REFERENCE, take(named(Meaning.REFERENCE, any)));
        // Beside "Name of payee", "Name" is the account holder's.
        format.read(
                Field.COUNTERPARTY,
                take(free().filter(column -> any.test(column) && column.isNamed(Meaning.COUNTERPARTY))
                        .max(Comparator.comparingInt(column -> column.name().length()))
                        .orElse(null)));
        // Names come first, so that every download of a layout gives an entry the same words.
        List<ExportColumn> texts =
                new ArrayList<>(free().filter(column -> any.test(column) && column.mentions(Meaning.DESCRIPTION))
                        .toList());
        if (texts.isEmpty()) {
            texts.addAll(free().filter(column -> column.isNamed(Meaning.TYPE)).toList());
        }
        if (texts.isEmpty()) {
            texts.addAll(free().filter(column -> column.kind() == ExportColumn.Kind.TEXT)
                    .filter(column -> column.values().stream().anyMatch(cell -> cell.matches("(?s).*\\p{L}.*")))
                    .sorted(Comparator.comparingLong(column -> -column.distinct().stream()
                            .mapToLong(String::length)
                            .sum()))
                    .limit(2)
                    .sorted(Comparator.comparingInt(ExportColumn::position))
                    .toList());
        }
        if (!texts.isEmpty()) {
            ExportColumn first = texts.get(0);
            boolean continues = outline.rows.stream()
                    .anyMatch(row -> row.filledCells() == 1
                            && first.position() > 0
                            && !first.cell(row).isEmpty());
            format.read(Field.DESCRIPTION, first, continues ? ", continues: true" : "");
            format.read(Field.DETAILS, texts.size() > 1 ? texts.get(1) : null);
        }
    }

    /** A row called just "balance" states one in a file that has an opening balance. Elsewhere it may pay the rest of a bill. */
    private void bareBalances(Field field, MoneyProof.Money money) {
        ExportColumn text = format.source(field);
        if (text == null) {
            return;
        }
        List<RawRow> rows = outline.rows.stream()
                .filter(row -> Outline.balanceLabel(text.cell(row)) == Meaning.BALANCE
                        && row.cells().stream().anyMatch(Outline::isDate))
                .filter(row -> money.rule().amount(row, money.mark()) != null
                        && (money.balance() == null || money.balance().cell(row).isEmpty()))
                .toList();
        if (rows.isEmpty()) {
            return;
        }
        String question = "Is " + BadInputException.quote(text.cell(rows.get(0))) + " on line "
                + rows.get(0).line() + " a payment?";
        if (outline.rows.stream().anyMatch(row -> Outline.balanceLabel(text.cell(row)) == Meaning.OPENING)
                || findings.ask(question, List.of("no", "yes")).equals("no")) {
            format.filterOut(field, rows.stream().map(text::cell).distinct().toList());
        }
    }

    private void blanks(MoneyProof.Money money) {
        AmountRule rule = money.rule();
        Stream.of(rule.first(), rule.second(), rule.fee(), money.balance())
                .filter(Objects::nonNull)
                .flatMap(column -> outline.rows.stream().map(column::cell))
                .filter(ExportColumn.DASHES::contains)
                .findFirst()
                .ifPresent(dash -> format.option("blank", FormatText.quoted(dash)));
    }

    private void shape(AmountRule rule) {
        outline.grid.sheetAmongOthers().ifPresent(sheet -> format.option("sheet", FormatText.quoted(sheet)));
        int width = outline.header != null ? outline.header.size() : outline.columns.size();
        if (outline.header != null) {
            format.option("header", "required");
        } else if (!outline.grid.isSheet()) {
            format.option("separator", FormatText.quoted(String.valueOf(outline.grid.separator())));
        }
        // If only the last row is short, the file may have been cut.
        if (outline.entries.stream()
                .limit(Math.max(0, outline.entries.size() - 1))
                .anyMatch(row -> row.size() < width)) {
            format.option("missingCells", "empty");
        }
        // A separator within a text does no harm behind the amounts. Within an amount, it cuts off the cents.
        boolean longer = outline.entries.stream().anyMatch(row -> row.size() > width);
        boolean padded = outline.entries.stream()
                .allMatch(row -> row.size() == outline.entries.get(0).size() && row.nextFilled(width) < 0);
        boolean hasCents = rule.second() == null
                && outline.entries.stream()
                        .allMatch(row ->
                                row.size() <= width || rule.first().cell(row).matches(".*[.,]\\d\\d\\D*"));
        if (longer && !padded && hasCents) {
            format.option("extraCells", "ignore");
            if (outline.header == null) {
                format.option("width", Integer.toString(width));
            }
        }
    }

    private Stream<ExportColumn> free() {
        return outline.columns.stream().filter(column -> !taken.contains(column.position()));
    }

    private @Nullable ExportColumn named(Meaning meaning, Predicate<ExportColumn> suits) {
        return free().filter(column -> column.isNamed(meaning) && suits.test(column))
                .findFirst()
                .orElse(null);
    }

    private @Nullable ExportColumn take(@Nullable ExportColumn column) {
        if (column != null) {
            taken.add(column.position());
        }
        return column;
    }
}
