package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.DecimalMark;

/** Decides which columns hold the amount, the fee and the balance, or asks. */
final class MoneyProof {
    /** @param isOwed whether the balance falls when money comes in, as on a card */
    record Money(AmountRule rule, @Nullable ExportColumn balance, boolean addsUp, boolean isOwed, DecimalMark mark) {}

    /** How a balance column agrees with an amount. */
    private record Fit(
            AmountRule rule, ExportColumn balance, boolean opposite, long steps, long breaks, boolean inOrder) {
        /** A row that is missing or altered breaks a step. Chance does not make most steps add up. */
        boolean proves() {
            return steps > 0 && (inOrder || !opposite) && (breaks == 0 || (steps - breaks >= 2 && breaks * 2 <= steps));
        }
    }

    /** The search is cubic in these, so a table of many figures must name its own. */
    private static final int MOST_UNNAMED = 6;

    private final Outline outline;
    private final List<RawRow> rows;
    private final Function<RawRow, String> statementOf;
    private final Function<RawRow, @Nullable LocalDate> dateOf;
    private final Findings findings;
    private final List<ExportColumn> figures;
    private DecimalMark mark = DecimalMark.POINT;

    /** @param rows the booked entries */
    MoneyProof(
            Outline outline,
            List<RawRow> rows,
            Function<RawRow, String> statementOf,
            Function<RawRow, @Nullable LocalDate> dateOf,
            Findings findings) {
        this.outline = outline;
        this.rows = rows;
        this.statementOf = statementOf;
        this.dateOf = dateOf;
        this.findings = findings;
        this.figures = outline.columns.stream()
                .filter(column -> column.mayHoldMoney() && role(column) != Meaning.FOREIGN)
                .filter(column -> role(column) != null || column.hasFractions() || isPlainFigure(column))
                .toList();
    }

    Money decide() {
        mark = decimalMark();
        List<AmountRule> named = namedRules();
        List<AmountRule> rules = named.isEmpty() ? unnamedRules() : named;
        List<ExportColumn> balances = withRole(Meaning.BALANCE).stream()
                .filter(column -> !column.values().isEmpty())
                .toList();
        Fit fit = bestFit(rules, balances.isEmpty() ? unnamed() : balances);
        AmountRule rule = fit != null ? fit.rule() : choose(rules, !named.isEmpty());
        ExportColumn balance = fit != null ? fit.balance() : balances.size() == 1 ? balances.get(0) : null;
        findings.note("The amount is in " + rule.title()
                + (fit != null
                        ? (rule.fee() == null
                                        ? ""
                                        : ", less the fee in " + rule.fee().title()) + ": the balance in "
                                + fit.balance().title() + " moves by it."
                        : named.isEmpty() ? "." : ": the header says so."));

        SignProof signs = new SignProof(outline, rows, mark, findings);
        if (fit == null) {
            return new Money(withFee(signs.decide(rule, !named.isEmpty(), false)), balance, false, false, mark);
        }
        boolean turn = fit.opposite() && !signs.isStated(rule, !named.isEmpty());
        AmountRule signed = signs.decide(
                turn && rule.second() != null ? rule.negated() : rule,
                !named.isEmpty(),
                !fit.opposite() || rule.second() != null);
        boolean owed = fit.opposite() != (signed.negates() != rule.negates());
        if (owed) {
            findings.note("The balance falls when money comes in, so it is what is owed.");
        }
        return new Money(signed, balance, true, owed, mark);
    }

    private static @Nullable Meaning role(ExportColumn column) {
        List<Meaning> roles =
                List.of(Meaning.BALANCE, Meaning.FEE, Meaning.IN, Meaning.OUT, Meaning.NET, Meaning.AMOUNT);
        for (Meaning role : roles) {
            if (Words.is(column.name(), role)) {
                return role;
            }
        }
        if (column.mentions(Meaning.FOREIGN)) {
            return Meaning.FOREIGN;
        }
        if (Stream.of(Meaning.ACCOUNT, Meaning.CARD, Meaning.REFERENCE, Meaning.DATE)
                        .anyMatch(column::mentions)
                && !column.hasFractions()) {
            return null;
        }
        Meaning role = roles.stream().filter(column::mentions).findFirst().orElse(null);
        return role == Meaning.IN && column.mentions(Meaning.OUT) ? Meaning.AMOUNT : role;
    }

    /** Whole amounts, as of yen, under no known name. */
    private static boolean isPlainFigure(ExportColumn column) {
        return !column.values().isEmpty()
                && column.values().stream().allMatch(cell -> cell.length() < 12 && !cell.matches("0\\d+"))
                && Stream.of(Meaning.values()).noneMatch(column::isNamed);
    }

    private List<ExportColumn> withRole(Meaning role) {
        return figures.stream().filter(column -> role(column) == role).toList();
    }

    private List<ExportColumn> unnamed() {
        List<ExportColumn> all =
                figures.stream().filter(column -> role(column) == null).toList();
        List<ExportColumn> withCents =
                all.stream().filter(ExportColumn::hasFractions).toList();
        return (withCents.isEmpty() ? all : withCents)
                .stream().limit(MOST_UNNAMED).toList();
    }

    private DecimalMark decimalMark() {
        List<ExportColumn> named =
                figures.stream().filter(column -> role(column) != null).toList();
        String doubt = null;
        boolean whole = outline.header != null && Words.dateOrderOf(outline.header.cells()) == DateOrder.YEAR_FIRST;
        for (RawRow row : outline.entries) {
            for (ExportColumn column : named.isEmpty() ? unnamed() : named) {
                String cell = row.isExact(column.position()) ? "" : column.cell(row);
                DecimalMark proven = DecimalMark.provenBy(cell);
                if (proven != null) {
                    findings.note(
                            "Amounts have " + proven.words() + ": " + cell + " on line " + row.line() + " proves it.");
                    return proven;
                }
                BigDecimal number = Amounts.read(cell, DecimalMark.POINT);
                BigDecimal other = Amounts.read(cell, DecimalMark.COMMA);
                if (number != null && (other == null || number.compareTo(other) != 0)) {
                    doubt = doubt == null ? cell + " on line " + row.line() : doubt;
                }
            }
        }
        if (doubt == null) {
            return DecimalMark.POINT;
        }
        boolean comma = doubt.contains(",");
        if (whole && comma) {
            findings.note("The comma in " + doubt + " groups thousands, as it does in the header's language.");
            return DecimalMark.POINT;
        }
        String answer = findings.ask(
                "Does the " + (comma ? "comma" : "point") + " in " + doubt + " group thousands or start decimals?",
                List.of("thousands", "decimals"));
        return answer.equals("thousands") == comma ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** The likeliest first: a pair of in and out, what was booked, any amount. */
    private List<AmountRule> namedRules() {
        List<AmountRule> rules = new ArrayList<>();
        List<ExportColumn> in = withRole(Meaning.IN);
        List<ExportColumn> out = withRole(Meaning.OUT);
        for (int i = 0; i < Math.min(in.size(), out.size()); i++) {
            rules.add(AmountRule.of(in.get(i), out.get(i), mark));
        }
        Stream.of(Meaning.NET, Meaning.AMOUNT)
                .flatMap(role -> withRole(role).stream())
                .limit(MOST_UNNAMED)
                .forEach(column -> rules.add(AmountRule.of(column)));
        rules.removeIf(rule -> !rows.isEmpty() && filled(rule) * 2 <= rows.size());
        long most = rules.stream().mapToLong(this::filled).max().orElse(0);
        rules.removeIf(rule -> filled(rule) < most);
        return rules;
    }

    private List<AmountRule> unnamedRules() {
        List<AmountRule> rules = new ArrayList<>();
        List<ExportColumn> columns = Stream.of(unnamed(), withRole(Meaning.IN), withRole(Meaning.OUT))
                .flatMap(List::stream)
                .limit(MOST_UNNAMED)
                .toList();
        for (ExportColumn first : columns) {
            for (ExportColumn second : columns) {
                if (first.position() < second.position()
                        && rows.stream().allMatch(row -> isZero(first, row) || isZero(second, row))
                        && !rows.stream().allMatch(row -> isZero(first, row))
                        && !rows.stream().allMatch(row -> isZero(second, row))) {
                    rules.add(
                            AmountRule.isMostlyNegative(first, mark)
                                    ? AmountRule.of(second, first, mark)
                                    : AmountRule.of(first, second, mark));
                }
            }
        }
        columns.stream()
                .filter(column -> rules.stream().noneMatch(rule -> rule.reads(column)))
                .filter(column -> !rows.stream().allMatch(row -> isZero(column, row)))
                .toList()
                .forEach(column -> rules.add(AmountRule.of(column)));
        rules.removeIf(rule -> filled(rule) < rows.size());
        return rules;
    }

    private boolean isZero(ExportColumn column, RawRow row) {
        BigDecimal number = column.number(row, mark);
        return number == null || number.signum() == 0;
    }

    private long filled(AmountRule rule) {
        return rows.stream().filter(row -> rule.amount(row, mark) != null).count();
    }

    /** In a short file, one bad cell keeps its column from counting as amounts. */
    private BadInputException noAmounts() {
        for (RawRow row : rows) {
            for (ExportColumn column : outline.columns) {
                String cell = column.cell(row);
                if (Stream.of(Meaning.AMOUNT, Meaning.NET, Meaning.IN, Meaning.OUT)
                                .anyMatch(column::isNamed)
                        && column.values().contains(cell)
                        && column.number(row, mark) == null) {
                    return BadInputException.at(
                            CauseKind.BAD_STATEMENT,
                            row.line(),
                            BadInputException.quote(cell) + " in " + column.title()
                                    + " is not an amount. Correct it, or download the file again.");
                }
            }
        }
        return Outline.noExport("no column holds an amount for each row");
    }

    private AmountRule choose(List<AmountRule> rules, boolean named) {
        if (rules.isEmpty()) {
            throw noAmounts();
        }
        AmountRule best = rules.get(0);
        Map<String, AmountRule> rivals = new LinkedHashMap<>();
        Set<List<BigDecimal>> readings = new HashSet<>();
        for (AmountRule rule : rules) {
            boolean sameRank = !named
                    || (role(rule.first()) == role(best.first())
                            && (rule.first().isNamed(Meaning.AMOUNT)
                                    || !best.first().isNamed(Meaning.AMOUNT)));
            if (sameRank
                    && readings.add(rows.stream()
                            .map(row -> Objects.requireNonNullElse(rule.amount(row, mark), BigDecimal.ZERO))
                            .toList())) {
                rivals.putIfAbsent(Integer.toString(rule.first().position() + 1), rule);
            }
        }
        if (rivals.size() == 1) {
            return best;
        }
        RawRow row = rows.get(0);
        String choices = rivals.entrySet().stream()
                .map(rival -> rival.getValue().amount(row, mark) + " in column " + rival.getKey())
                .collect(Collectors.joining(" or "));
        return Objects.requireNonNull(rivals.get(findings.ask(
                "Is the amount on line " + row.line() + " " + choices + "?", List.copyOf(rivals.keySet()))));
    }

    /** Where no balance tells whether the amount includes the fee. */
    private AmountRule withFee(AmountRule rule) {
        for (ExportColumn fee : withRole(Meaning.FEE)) {
            for (RawRow row : rows) {
                if (!isZero(fee, row) && role(rule.first()) != Meaning.NET) {
                    String answer = findings.ask(
                            "Is the fee of " + fee.cell(row) + " on line " + row.line()
                                    + " included in the amount, or extra?",
                            List.of("included", "extra"));
                    return answer.equals("extra") ? rule.withFee(fee) : rule;
                }
            }
        }
        return rule;
    }

    private @Nullable Fit bestFit(List<AmountRule> rules, List<ExportColumn> balances) {
        List<Fit> fits = new ArrayList<>();
        SignProof signs = new SignProof(outline, rows, mark, findings);
        for (AmountRule plain : rules) {
            for (ExportColumn balance : balances) {
                if (plain.reads(balance)) {
                    continue;
                }
                List<AmountRule> variants = new ArrayList<>(List.of(signs.withKnownMarks(plain)));
                withRole(Meaning.FEE).stream()
                        .limit(2)
                        .forEach(fee -> variants.add(variants.get(0).withFee(fee)));
                for (AmountRule rule : variants) {
                    fits.add(fit(rule, balance, false));
                    fits.add(fit(rule, balance, true));
                }
            }
        }
        return fits.stream()
                .filter(Fit::proves)
                // Equal amounts add up both ways: forwards, and backwards under the other sign. The dates tell which.
                .min(Comparator.comparingLong(Fit::breaks)
                        .thenComparing(fit -> !fit.inOrder())
                        .thenComparing(fit -> !feeMatters(fit.rule())))
                .orElse(null);
    }

    /** The first row's fee moves no balance that the file shows. Beside a balance, a column of fees is taken as extra. */
    private boolean feeMatters(AmountRule rule) {
        return (rule.fee() != null) != (role(rule.first()) == Meaning.NET);
    }

    private Fit fit(AmountRule rule, ExportColumn balance, boolean opposite) {
        Map<String, RunningBalance> statements = new HashMap<>();
        ExportColumn fees = rule.fee();
        boolean negativeFees = fees != null && AmountRule.isMostlyNegative(fees, mark);
        for (RawRow row : rows) {
            BigDecimal amount = Objects.requireNonNullElse(rule.amount(row, mark), BigDecimal.ZERO);
            BigDecimal fee = fees == null ? null : fees.number(row, mark);
            if (fee != null) {
                amount = negativeFees ? amount.add(fee) : amount.subtract(fee);
            }
            statements
                    .computeIfAbsent(statementOf.apply(row), unused -> new RunningBalance())
                    .add(row.line(), dateOf.apply(row), opposite ? amount.negate() : amount, balance.number(row, mark));
        }
        return new Fit(
                rule,
                balance,
                opposite,
                statements.values().stream().mapToLong(RunningBalance::steps).sum(),
                statements.values().stream().mapToLong(RunningBalance::breaks).sum(),
                statements.values().stream().noneMatch(RunningBalance::contradictsDates));
    }
}
