package waybill.formats.table.internal.values;

import java.util.EnumSet;
import java.util.Set;

/** How the amounts of one column show their sides. */
public final class SideMarks {
    private final Set<Amounts.Marking> seen = EnumSet.noneOf(Amounts.Marking.class);

    public void add(String cell) {
        Amounts.Marking marking = Amounts.marking(cell);
        if (marking != null) {
            seen.add(marking);
        }
    }

    public boolean has(Amounts.Marking marking) {
        return seen.contains(marking);
    }

    /** Whether Cr is the only mark and some amounts lack it. Those are the debits. */
    public boolean marksOnlyCredits() {
        return seen.equals(EnumSet.of(Amounts.Marking.NONE, Amounts.Marking.CREDIT));
    }
}
