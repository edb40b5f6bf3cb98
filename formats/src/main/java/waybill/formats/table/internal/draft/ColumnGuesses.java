package waybill.formats.table.internal.draft;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.ColumnMeaning;
import waybill.formats.table.internal.values.SideMarks;

/** Guesses which column of a file fills each column of a format, from names first and from the cells second. */
final class ColumnGuesses {
    /**
     * @param keys how the format finds the column
     * @param check what a person should make sure of; empty if nothing
     */
    record Guess(FileColumn source, String keys, String check) {}

    /** The word for money that comes in, and the word for money that goes out. */
    private static final List<List<String>> SIGNS = List.of(
            List.of("Bij", "Af"),
            List.of("CR", "DR"),
            List.of("C", "D"),
            List.of("Credit", "Debit"),
            List.of("H", "S"),
            List.of("CR", ""));

    private final FormatSpec target;
    private final int rows;
    private final List<FileColumn> free;
    private final Map<Column, Guess> guesses = new HashMap<>();

    ColumnGuesses(FormatSpec target, List<FileColumn> columns, int rows) {
        this.target = target;
        this.rows = rows;
        this.free = new ArrayList<>(columns);
        target.columns().forEach(this::byName);
        guessDate();
        guessMoney();
        guessTexts();
    }

    Optional<Guess> of(Column column) {
        return Optional.ofNullable(guesses.get(column));
    }

    List<FileColumn> unused() {
        return free;
    }

    private void byName(Column column) {
        free.stream()
                .filter(found -> !found.name().isEmpty()
                        && target.sourcesNamed(found.name()).stream()
                                .anyMatch(source -> source.id().equals(column.name())))
                .min(Comparator.comparing(found -> !Cells.key(found.name()).equals(Cells.key(column.name()))))
                .ifPresent(found -> {
                    boolean turned = column.type() == ValueType.AMOUNT && found.isNeverPositive();
                    take(
                            column,
                            found,
                            turned ? ", negate: true" : "",
                            turned ? "the file writes these as negative" : "");
                });
    }

    private void guessDate() {
        Optional<Column> wanted = target.columns().stream()
                .filter(column -> column.type() == ValueType.DATE)
                .findFirst();
        List<FileColumn> dates = free.stream().filter(FileColumn::holdsDates).toList();
        if (wanted.isPresent() && !guesses.containsKey(wanted.get()) && !dates.isEmpty()) {
            take(wanted.get(), dates.get(0), "", dates.size() > 1 ? dates.get(1).label() + " holds dates too" : "");
        }
    }

    private void guessMoney() {
        Optional<Column> in = open(ValueType.AMOUNT, ColumnMeaning.MONEY_IN);
        Optional<Column> out = open(ValueType.AMOUNT, ColumnMeaning.MONEY_OUT);
        List<FileColumn> numbers = free.stream()
                .filter(column -> column.holdsNumbers() || column.cells().isEmpty())
                .filter(column -> !ColumnMeaning.of(column.name()).equals(Optional.of(ColumnMeaning.BALANCE)))
                .toList();
        Optional<FileColumn> credit = ColumnMeaning.MONEY_IN.among(numbers.stream(), FileColumn::name);
        Optional<FileColumn> debit = ColumnMeaning.MONEY_OUT.among(numbers.stream(), FileColumn::name);
        List<FileColumn> money = numbers.stream().filter(FileColumn::holdsMoney).toList();
        Optional<FileColumn> amount =
                ColumnMeaning.AMOUNT.among(numbers.stream().filter(FileColumn::holdsNumbers), FileColumn::name);
        if ((credit.isPresent() && debit.isPresent()) || in.isPresent() != out.isPresent()) {
            takeSides(in, credit, out, debit, "");
        } else if (amount.isEmpty()
                && money.size() > 1
                && money.get(0).cells().size() + money.get(1).cells().size() <= rows) {
            // Two columns that are filled in turn. The one with minus signs, or else with more rows, is the spending.
            FileColumn spent = Stream.of(money.get(0), money.get(1))
                    .max(Comparator.comparingLong(FileColumn::negatives)
                            .thenComparingInt(column -> column.cells().size()))
                    .orElseThrow();
            takeSides(
                    in,
                    Optional.of(money.get(spent.equals(money.get(0)) ? 1 : 0)),
                    out,
                    Optional.of(spent),
                    "money in and money out may be the other way round");
        } else {
            amount.or(() -> money.stream().findFirst()).ifPresent(found -> takeSigned(in, out, found));
        }
    }

    private void takeSides(
            Optional<Column> in,
            Optional<FileColumn> credit,
            Optional<Column> out,
            Optional<FileColumn> debit,
            String check) {
        if (in.isPresent() && credit.isPresent()) {
            take(in.get(), credit.get(), "", check);
        }
        if (out.isPresent() && debit.isPresent()) {
            take(
                    out.get(),
                    debit.get(),
                    debit.get().negatives() * 2 > debit.get().cells().size() ? ", negate: true" : "",
                    check);
        }
    }

    private void takeSigned(Optional<Column> in, Optional<Column> out, FileColumn amount) {
        SideMarks marks = new SideMarks();
        amount.cells().forEach(marks::add);
        String sign = marks.marksOnlyCredits() ? ", unmarked: negative" : amount.negatives() == 0 ? signKey() : "";
        if (in.isPresent() && out.isPresent()) {
            String check = amount.negatives() == 0 && sign.isEmpty()
                    ? "no amount is negative, so all count as money in. If they are spent, add negate: true to both columns"
                    : "is money that comes in positive? If not, add negate: true to both columns";
            take(in.get(), amount, sign + ", side: positive", marks.marksOnlyCredits() ? "" : check);
            take(out.get(), amount, sign + ", side: negative", "");
        } else {
            target.columns().stream()
                    .filter(column -> column.type() == ValueType.AMOUNT && !guesses.containsKey(column))
                    .findFirst()
                    .ifPresent(column -> take(column, amount, sign, "is this the right amount?"));
        }
    }

    private String signKey() {
        for (FileColumn column : free) {
            for (List<String> words : SIGNS) {
                boolean complete = words.contains("") || column.cells().size() * 2 > rows;
                if (complete
                        && !column.cells().isEmpty()
                        && column.cells().stream()
                                .allMatch(cell -> words.stream().anyMatch(cell::equalsIgnoreCase))) {
                    free.remove(column);
                    return ", sign: {" + column.place() + ", positive: " + DraftWriter.yaml(words.get(0))
                            + ", negative: " + DraftWriter.yaml(words.get(1)) + "}";
                }
            }
        }
        return "";
    }

    private void guessTexts() {
        for (ColumnMeaning meaning :
                List.of(ColumnMeaning.CHECK_NUMBER, ColumnMeaning.TYPE, ColumnMeaning.PARTY, ColumnMeaning.TEXT)) {
            open(ValueType.TEXT, meaning)
                    .ifPresent(column -> meaning.among(
                                    free.stream().filter(found -> !found.holdsDates()), FileColumn::name)
                            .ifPresent(found -> take(column, found, "", "guessed from its name")));
        }
        open(ValueType.TEXT, ColumnMeaning.TEXT)
                .ifPresent(column -> free.stream()
                        .filter(found -> !found.holdsDates() && !found.holdsNumbers() && found.letters() > 0)
                        .max(Comparator.comparingLong(FileColumn::letters))
                        .ifPresent(found -> take(column, found, "", "guessed, as it has the most text")));
    }

    /** A column of the format that has this meaning and no guess yet. */
    private Optional<Column> open(ValueType type, ColumnMeaning meaning) {
        return target.columns().stream()
                .filter(column -> column.type() == type && !guesses.containsKey(column))
                .filter(column -> ColumnMeaning.of(column.name()).equals(Optional.of(meaning)))
                .findFirst();
    }

    private void take(Column column, FileColumn source, String moreKeys, String check) {
        guesses.put(column, new Guess(source, source.place() + moreKeys, check));
        free.remove(source);
    }
}
