package waybill.formats.table.internal.editing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.internal.values.ColumnMeaning;
import waybill.formats.table.internal.values.SideMarks;

/**
 * Where a format keeps money: in one column with a sign, or in one for money in and one for money out. A file may have it
 * either way, whichever the format has.
 *
 * @param out null if {@code in} has a sign
 */
record MoneyColumns(String in, @Nullable String out) {
    static final String SIGNED = ":amount";
    static final String IN = ":in";
    static final String OUT = ":out";
    static final String MARKS = ":marks";
    static final List<String> ROLES = List.of(SIGNED, IN, OUT, MARKS);

    private static final int MOST_MARKS = 20;

    static Optional<MoneyColumns> of(List<Column> columns) {
        List<String> amounts = columns.stream()
                .filter(column -> column.type() == ValueType.AMOUNT)
                .map(Column::name)
                .toList();
        return ColumnMeaning.MONEY_IN
                .among(amounts.stream(), name -> name)
                .flatMap(in -> ColumnMeaning.MONEY_OUT
                        .among(amounts.stream(), name -> name)
                        .map(out -> new MoneyColumns(in, out)))
                .or(() -> amounts.stream()
                        .filter("amount"::equalsIgnoreCase)
                        .findFirst()
                        .map(name -> new MoneyColumns(name, null)));
    }

    /** The roles that a column loses when another gets this one. */
    static List<String> displacedBy(String role) {
        return switch (role) {
            case SIGNED -> List.of(SIGNED, IN, OUT);
            case IN, OUT -> List.of(role, SIGNED, MARKS);
            default -> List.of(role);
        };
    }

    List<String> names() {
        return out == null ? List.of(in) : List.of(in, out);
    }

    /** The position of each role that these columns have; -1 for the others. */
    Map<String, Integer> roles(Keys columns) {
        Keys first = columns.part(in);
        Keys second = out == null ? first.part(first.has("plus") ? "plus" : "minus") : columns.part(out);
        return first.has("side") || (out == null && second.position() < 0)
                ? Map.of(SIGNED, first.position(), MARKS, first.part("sign").position())
                : Map.of(IN, first.position(), OUT, second.position());
    }

    /** Reads the money from the columns that have its roles. */
    void assign(Keys columns, ToIntFunction<String> roles, FileColumns file) {
        int signed = roles.applyAsInt(SIGNED);
        int credit = roles.applyAsInt(IN);
        int debit = roles.applyAsInt(OUT);
        if (signed >= 0) {
            SideMarks sides = new SideMarks();
            file.amounts(signed).forEach(sides::add);
            for (String name : names()) {
                columns.set(
                        name,
                        amountAt(signed)
                                .set("unmarked", sides.marksOnlyCredits() ? "negative" : null)
                                .set("side", out == null ? null : name.equals(in) ? "positive" : "negative"));
            }
            if (roles.applyAsInt(MARKS) >= 0) {
                mark(columns, roles.applyAsInt(MARKS), marks(roles, file), null);
            }
        } else if (out != null) {
            columns.set(in, amountAt(credit).negate(file.isMostlyNegative(credit)));
            columns.set(out, amountAt(debit).negate(file.isMostlyNegative(debit)));
        } else if (credit < 0 && debit >= 0) {
            columns.set(in, amountAt(debit).negate(!file.isMostlyNegative(debit)));
        } else {
            // Either column may be written with a minus.
            boolean turned = file.isMostlyNegative(credit);
            columns.set(
                    in,
                    amountAt(credit)
                            .set(
                                    turned == file.isMostlyNegative(debit) ? "minus" : "plus",
                                    debit < 0 ? null : new Keys().at(debit))
                            .negate(turned));
        }
    }

    /** The words in the column that gives the sign. */
    static List<String> marks(ToIntFunction<String> roles, FileColumns file) {
        int position = roles.applyAsInt(MARKS);
        List<String> words = position < 0 ? List.of() : file.wordsBeside(position, roles.applyAsInt(SIGNED));
        return words.subList(0, Math.min(words.size(), MOST_MARKS));
    }

    /** A format needs a word for each side, also for one that this file lacks. */
    void mark(Keys columns, int position, List<String> words, @Nullable String outMark) {
        List<String> others =
                words.stream().filter(word -> !word.equalsIgnoreCase(outMark)).toList();
        for (String name : names()) {
            columns.part(name)
                    .set("negate", null)
                    .set(
                            "sign",
                            new Keys()
                                    .at(position)
                                    .set("positive", others.isEmpty() ? List.of("in") : others)
                                    .set("negative", List.of(outMark == null ? "out" : outMark)));
        }
    }

    void flip(Keys columns) {
        Keys first = columns.part(in);
        if (out == null || first.has("side")) {
            names().stream()
                    .map(columns::part)
                    .filter(keys -> keys.position() >= 0)
                    .forEach(keys -> keys.negate(true));
        } else {
            columns.set(in, columns.part(out)).set(out, first);
        }
    }

    private static Keys amountAt(int position) {
        Keys keys = new Keys().set("type", "amount");
        return position < 0 ? keys.set("absent", true) : keys.at(position);
    }
}
