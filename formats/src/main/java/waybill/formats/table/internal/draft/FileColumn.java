package waybill.formats.table.internal.draft;

import static waybill.formats.BadInputException.quote;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * One column of a file, as far as its first rows show it.
 *
 * @param name empty if it has none that finds it
 * @param cells those that are filled
 * @param written those of them that are text in the file, and so depend on its decimal mark
 */
record FileColumn(int position, String name, List<String> cells, List<String> written) {
    boolean holdsDates() {
        return mostly(Dates::isDate);
    }

    boolean holdsNumbers() {
        return mostly(Amounts::isAmount) && !holdsDates();
    }

    /** Account and check numbers have no fraction, sign or currency. */
    boolean holdsMoney() {
        return holdsNumbers() && cells.stream().anyMatch(cell -> Amounts.isAmount(cell) && !cell.matches("[\\d ]+"));
    }

    long negatives() {
        return cells.stream().filter(cell -> sign(cell) < 0).count();
    }

    boolean isNeverPositive() {
        return negatives() > 0 && cells.stream().noneMatch(cell -> sign(cell) > 0);
    }

    long letters() {
        return cells.stream()
                .distinct()
                .flatMapToInt(String::chars)
                .filter(Character::isLetter)
                .count();
    }

    /** As a format names it. */
    String place() {
        return name.isEmpty() ? "position: " + (position + 1) : "from: " + DraftWriter.yaml(name);
    }

    String label() {
        return name.isEmpty() ? "cell " + (position + 1) : quote(name);
    }

    private boolean mostly(Predicate<String> kind) {
        return cells.stream().filter(kind).count() * 2 > cells.size();
    }

    private static int sign(String cell) {
        BigDecimal number = Amounts.read(cell, DecimalMark.POINT);
        number = number == null ? Amounts.read(cell, DecimalMark.COMMA) : number;
        return number == null ? 0 : number.signum();
    }
}
