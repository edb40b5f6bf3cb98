package waybill.formats.table.internal.draft;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import waybill.formats.BadInputException;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;

/** Columns that change what an amount means, so that a draft must not pass over them in silence. */
final class UnreadColumn {
    private static final Pattern CURRENCY =
            Pattern.compile(".*(currency|wahrung|devise|valuta$|divisa|moneda|moeda|waluta).*|ccy|munt|mena");
    private static final Pattern FEE = Pattern.compile(
            "fees?(amount)?|.*(fees?$|charges?$|commissi|comisi|gebuhr|entgelt|frais|kosten|prowizja|poplatek|手数料|手续费).*");
    private static final Pattern STATE =
            Pattern.compile(".*(status|statut|estado|状态|状態).*|(transaction|payment)?state|stato|etat|stav");
    private static final Pattern STATE_WORD =
            Pattern.compile("(?i)pending|reverted|reversed|declined|failed|cancell?ed|completed?");
    private static final int VALUES_SHOWN = 6;

    private UnreadColumn() {}

    /** What to make sure of, as the end of a comment; empty if nothing. */
    static String check(FileColumn column) {
        String name = Cells.key(column.name());
        String values = column.cells().stream()
                .distinct()
                .limit(VALUES_SHOWN)
                .map(BadInputException::quote)
                .collect(Collectors.joining(", "));
        String filter = "filterOut: [{" + column.place() + ", is: ...}]";
        if (column.holdsNumbers()) {
            return FEE.matcher(name).matches()
                    ? ". CHECK: it looks like a fee. If the amount lacks it, add minus: {" + column.place()
                            + "} to the amounts, or plus if it is negative"
                    : "";
        }
        if (!column.holdsDates()
                && (CURRENCY.matcher(name).matches() || column.cells().stream().allMatch(Amounts::isCurrencyCode))) {
            return ". CHECK: it looks like a currency (" + values
                    + "), and all amounts are summed as one. Leave others out with " + filter;
        }
        return STATE.matcher(name).matches() || column.cells().stream().anyMatch(STATE_WORD.asMatchPredicate())
                ? ". CHECK: it looks like a state (" + values + "). Leave out rows that were not booked with " + filter
                : "";
    }
}
