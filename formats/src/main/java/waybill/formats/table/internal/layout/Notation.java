package waybill.formats.table.internal.layout;

import static waybill.formats.BadInputException.quote;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * How one file writes its dates and numbers.
 *
 * @param dateOrder null if neither the format nor the file settles it
 * @param dotted whether dates with dots settled the order
 * @param dateProof the first date that can be read in one order only
 * @param markProof the first number that can be read with one mark only
 * @param unmarkedDebits the columns in which only credits are marked
 * @param noMarkYet the columns whose first rows show no side, so that a later Cr puts them in doubt
 */
public record Notation(
        @Nullable DateOrder dateOrder,
        boolean dotted,
        @Nullable Proof dateProof,
        DecimalMark mark,
        @Nullable Proof markProof,
        List<String> unmarkedDebits,
        List<String> noMarkYet) {

    record Proof(long line, String cell) {
        String words() {
            return "line " + line + " has " + quote(cell);
        }
    }

    public List<String> notes(FormatSpec format, boolean retry) {
        String unproven = retry ? "the row's file was read so" : "the format says so, and no row proves otherwise";
        List<String> notes = new ArrayList<>();
        if (dateOrder != null && format.allSources().anyMatch(source -> source.type() == ValueType.DATE)) {
            int pivot = format.options().twoDigitYearsFrom();
            notes.add("Dates are " + dateOrder.words() + ": " + (dateProof == null ? unproven : dateProof.words())
                    + ". Two-digit years mean " + pivot + " to " + (pivot + 99) + ".");
        }
        if (format.allSources().anyMatch(SourceCell::isNumber)) {
            notes.add("Numbers have " + mark.words() + ": " + (markProof == null ? unproven : markProof.words()) + ".");
        }
        if (!unmarkedDebits.isEmpty()) {
            notes.add("Only credits are marked, with Cr, so an amount without a mark is negative in "
                    + String.join(" and ", unmarkedDebits) + ".");
        }
        return notes;
    }
}
