package waybill.formats.table.internal.editing;

import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.TableFormat;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.layout.ColumnRule;
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.ColumnMeaning;

/**
 * Applies a person's choices to a draft. They give values and never keys, so the result is a format and nothing else. While it
 * is edited, each cell is known by its position; names are put back when it is written.
 */
public final class FormatEditor {
    /**
     * The format, in the terms of the choices.
     *
     * @param roles one for each column of the file
     * @param offered the roles that a column can have: the format's columns, and those of money, which start with a colon
     * @param lacking the roles that no column has, and one must
     * @param marks the words of the column that gives the sign
     * @param takesCurrency whether the format has a currency, and the file names none
     */
    public record Setup(
            long header,
            List<String> names,
            List<String> roles,
            List<String> offered,
            List<String> lacking,
            List<Questions.Question> questions,
            @Nullable String dateOrder,
            @Nullable String decimalMark,
            List<String> marks,
            @Nullable String outMark,
            boolean takesCurrency) {}

    /** The balance, written as what is owed. */
    private static final String DEBT = ":debt";

    private static final String CURRENCY = "currency";

    private final Choices choices;
    private final Questions questions;
    private final FormatSpec target;
    private final Keys targetColumns;
    private final @Nullable MoneyColumns money;
    private final @Nullable String balance;
    private final FileColumns file;
    private final Keys format;
    private final Keys columns;
    private final Map<Integer, String> roles = new HashMap<>();

    /** The columns whose reading the draft has not proven. */
    private final Set<String> unproven = new HashSet<>();

    /** @param target the format whose columns are filled */
    public FormatEditor(Path target, RawTable table, FormatFamily.Draft draft, Choices choices, Questions questions)
            throws IOException {
        this.choices = choices;
        this.questions = questions;
        this.target = TableFormat.load(target).spec();
        targetColumns = Keys.parse(Files.readString(target)).part("columns");
        money = MoneyColumns.of(this.target.columns()).orElse(null);
        balance = ColumnMeaning.BALANCE
                .among(namesOf(ValueType.AMOUNT, ValueType.DECIMAL), name -> name)
                .orElse(null);
        FileColumns drafted = new FileColumns(table, draft.header());
        file = choices.header() == null ? drafted : new FileColumns(table, table.headerLine());
        format = Keys.parse(draft.text()).set("files", null);
        columns = format.part("columns");
        for (Keys cell : cellsOf(columns).filter(keys -> keys.has("from")).toList()) {
            cell.at(drafted.positionOf(String.valueOf(cell.text("from")))).set("from", null);
        }
        if (!draft.proven()) {
            namesOf(ValueType.values()).forEach(unproven::add);
            questions.withdraw(".*");
        }
        assignColumns();
        settleSign();
        settleNotation();
        setOptions(table);
    }

    public Setup setup() {
        List<String> negative = money == null
                ? List.of()
                : columns.part(money.in()).part("sign").texts("negative");
        List<String> marks = MoneyColumns.marks(this::positionOf, file);
        return new Setup(
                file.header,
                file.names(),
                IntStream.range(0, file.names().size())
                        .mapToObj(position -> roles.getOrDefault(position, ""))
                        .toList(),
                offered(),
                lacking(),
                questions.all(),
                format.text("dateOrder"),
                format.text("decimalMark"),
                marks,
                marks.stream().filter(negative::contains).findFirst().orElse(null),
                choices.currency() != null || columns.part(CURRENCY).has("absent"));
    }

    /** @param files the pattern of the only names that get this format; null if a file's layout decides */
    public String text(@Nullable String files) {
        Keys written = Keys.parse(format.write());
        Keys places = written.part("columns");
        for (Keys cell : cellsOf(places).filter(keys -> keys.position() >= 0).toList()) {
            file.nameOf(cell.position())
                    .ifPresent(name -> cell.set("from", name).set("position", null));
        }
        if (files != null) {
            written.set("files", List.of(files)).set("filesOnly", true).set("layout", null);
        }
        return written.set("columns", null).set("columns", places).write();
    }

    private List<String> offered() {
        Set<String> offered = new LinkedHashSet<>();
        for (Column column : target.columns()) {
            offered.addAll(isMoney(column.name()) ? MoneyColumns.ROLES : List.of(column.name()));
            if (column.name().equals(balance) && money != null) {
                offered.add(DEBT);
            }
        }
        return List.copyOf(offered);
    }

    private List<String> lacking() {
        Stream<String> required = target.fields().stream()
                .filter(ColumnRule::required)
                .map(field -> field.column().name());
        // Money that has no date is no entry.
        List<String> lacking = Stream.concat(required, namesOf(ValueType.DATE).limit(money == null ? 0 : 1))
                .distinct()
                .filter(name -> !isMoney(name) && columns.part(name).has("absent"))
                .collect(Collectors.toCollection(ArrayList::new));
        if (money != null
                && money.names().stream().allMatch(name -> columns.part(name).has("absent"))) {
            lacking.add(MoneyColumns.SIGNED);
        }
        return lacking;
    }

    private void assignColumns() {
        if (money != null) {
            money.roles(columns).forEach((role, position) -> roles.put(position, role));
        }
        namesOf(ValueType.values())
                .filter(name -> !isMoney(name))
                .forEach(name -> roles.putIfAbsent(
                        columns.part(name).position(),
                        name.equals(balance)
                                        && money != null
                                        && columns.part(name).has("negate")
                                ? DEBT
                                : name));
        roles.remove(-1);
        Map<Integer, String> drafted = Map.copyOf(roles);
        choices.columns().forEach(this::take);
        Predicate<String> moved = role -> positionIn(drafted, role) != positionOf(role);
        boolean moneyMoved = MoneyColumns.ROLES.stream().anyMatch(moved);
        if (money != null && moneyMoved) {
            money.assign(columns, this::positionOf, file);
            unproven.addAll(money.names());
            questions.withdraw("in|out|\\d+");
        }
        for (Column column : target.columns()) {
            String name = column.name();
            if (isMoney(name)) {
                continue;
            }
            // A currency may have been read from the amount's own cell.
            boolean shared =
                    columns.part(name).position() >= 0 && positionIn(drafted, name) < 0 && !name.equals(balance);
            if (moved.test(name) || (name.equals(balance) && moved.test(DEBT)) || (shared && moneyMoved)) {
                assign(column);
            }
            Keys keys = columns.part(name);
            if (keys.position() >= 0) {
                keys.copy(targetColumns.part(name), "required", "case", "trim", "lookup");
            } else if (targetColumns.part(name).has("constant")) {
                keys.set("absent", null).copy(targetColumns.part(name), "constant");
            }
        }
    }

    private void take(Choices.Assignment chosen) {
        String role = chosen.role();
        if (chosen.position() < 0
                || chosen.position() >= file.names().size()
                || !(role.isEmpty() || offered().contains(role))) {
            throw new BadInputException("The file has no column " + (chosen.position() + 1) + " that can be "
                    + quote(role) + ". Open the page again.");
        }
        boolean isBalance = role.equals(DEBT) || role.equals(balance);
        roles.values().removeAll(isBalance ? Arrays.asList(DEBT, balance) : MoneyColumns.displacedBy(role));
        roles.put(chosen.position(), role);
    }

    private void assign(Column column) {
        String name = column.name();
        boolean debt = name.equals(balance) && positionOf(DEBT) >= 0;
        int position = positionOf(debt ? DEBT : name);
        Keys keys = new Keys().set("type", column.type().name().toLowerCase(Locale.ROOT));
        // A charge is kept as a positive amount, however the bank writes it.
        boolean charge = money != null && column.type() == ValueType.AMOUNT && !name.equals(balance);
        columns.set(
                name,
                position < 0
                        ? keys.set("absent", true)
                        : keys.at(position).negate(debt || (charge && file.isMostlyNegative(position))));
        format.removeItems("filterOut", rule -> name.equals(rule.text("column")));
        unproven.add(name);
    }

    private void settleSign() {
        if (money == null) {
            return;
        }
        int signed = positionOf(MoneyColumns.SIGNED);
        List<String> marks = MoneyColumns.marks(this::positionOf, file);
        List<String> amounts = file.amounts(signed >= 0 ? signed : guessedAsMoneyIn());
        boolean turn = choices.flip();
        if (choices.outMark() != null && marks.contains(choices.outMark())) {
            money.mark(columns, positionOf(MoneyColumns.MARKS), marks, choices.outMark());
        } else if (unproven.contains(money.in()) && !marks.isEmpty()) {
            if (columns.part(money.in()).part("sign").texts("negative").equals(List.of("out"))) {
                String answer = questions.ask("Which mark stands for money out?", marks);
                money.mark(columns, positionOf(MoneyColumns.MARKS), marks, answer);
            }
        } else if (unproven.contains(money.in())
                && !amounts.isEmpty()
                && amounts.stream().allMatch(cell -> Amounts.marking(cell) == Amounts.Marking.NONE)) {
            turn ^= questions
                    .ask("Is " + amounts.get(0) + " money in or out?", List.of("in", "out"))
                    .equals("out");
        }
        if (turn) {
            money.flip(columns);
            if (balance != null && columns.part(balance).position() >= 0) {
                columns.part(balance).negate(true);
            }
        }
    }

    /** Of a pair of columns, that of money in, if neither a name, a minus nor a person has said so; otherwise -1. */
    private int guessedAsMoneyIn() {
        int in = positionOf(MoneyColumns.IN);
        boolean said = file.nameOf(in).filter(ColumnMeaning::isOneSide).isPresent()
                || file.isMostlyNegative(positionOf(MoneyColumns.OUT))
                || choices.columns().stream().anyMatch(chosen -> MoneyColumns.ROLES.contains(chosen.role()));
        return said ? -1 : in;
    }

    private void settleNotation() {
        if (choices.dateOrder() != null || namesOf(ValueType.DATE).anyMatch(unproven::contains)) {
            questions.withdraw(".*-first");
            String order = choices.dateOrder() != null
                    ? choices.dateOrder()
                    : NotationDoubts.dateOrder(written(ValueType.DATE), questions);
            format.set("dateOrder", order).set("dottedDateOrder", order);
        }
        if (choices.decimalMark() != null
                || namesOf(ValueType.AMOUNT, ValueType.DECIMAL).anyMatch(unproven::contains)) {
            questions.withdraw("thousands");
            format.set(
                    "decimalMark",
                    choices.decimalMark() != null
                            ? choices.decimalMark()
                            : NotationDoubts.decimalMark(written(ValueType.AMOUNT, ValueType.DECIMAL), questions));
        }
    }

    private void setOptions(RawTable table) {
        if (table.grid() != null) {
            format.set("header", file.header > 0 ? "required" : null);
        }
        if (choices.encoding() != null) {
            format.set("encoding", choices.encoding());
        }
        String currency = choices.currency();
        if (currency != null && columns.part(CURRENCY).has("absent")) {
            if (!Amounts.isCurrencyCode(currency)) {
                throw new BadInputException(quote(currency) + " is not a currency. Give its code, such as EUR.");
            }
            columns.part(CURRENCY).set("absent", null).set("constant", currency);
        }
        for (String start : choices.skipRows()) {
            // A figure would also be the start of the dates in some later file.
            if (!start.matches("\\P{N}.*") || start.isBlank()) {
                throw new BadInputException(
                        "Rows are skipped by the word that they start with, and " + quote(start) + " is none.");
            }
        }
        format.set("skipRows", choices.skipRows().isEmpty() ? null : choices.skipRows());
    }

    private List<String> written(ValueType... types) {
        return namesOf(types)
                .map(columns::part)
                .flatMap(keys -> Stream.of(keys, keys.part("plus"), keys.part("minus")))
                .filter(keys -> keys.position() >= 0)
                .flatMap(keys -> file.written(keys.position()))
                .toList();
    }

    /** Each part of a column that can name a cell. */
    private Stream<Keys> cellsOf(Keys all) {
        return namesOf(ValueType.values())
                .map(all::part)
                .flatMap(keys -> Stream.of(keys, keys.part("plus"), keys.part("minus"), keys.part("sign")));
    }

    private Stream<String> namesOf(ValueType... types) {
        return target.columns().stream()
                .filter(column -> List.of(types).contains(column.type()))
                .map(Column::name);
    }

    private boolean isMoney(String name) {
        return money != null && money.names().contains(name);
    }

    private int positionOf(String role) {
        return positionIn(roles, role);
    }

    private static int positionIn(Map<Integer, String> roles, String role) {
        return roles.keySet().stream()
                .filter(position -> role.equals(roles.get(position)))
                .findFirst()
                .orElse(-1);
    }
}
