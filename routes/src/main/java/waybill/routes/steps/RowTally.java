package waybill.routes.steps;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.Row;

/** A count of rows, and the sums of their amounts. */
final class RowTally {
    private final RowSource source;
    private final Map<String, BigDecimal> sums = new HashMap<>();
    private long rows;

    RowTally(RowSource source) {
        this.source = source;
    }

    void add(Row.Accepted row) {
        if (!source.counts(row)) {
            return;
        }
        rows++;
        for (int i = 0; i < row.columns().size(); i++) {
            Column column = row.columns().get(i);
            if (column.type() == ValueType.AMOUNT && row.values()[i] instanceof BigDecimal amount) {
                sums.merge(source.sumName(row, column), amount, BigDecimal::add);
            }
        }
    }

    long rows() {
        return rows;
    }

    /** The totals without these rows. */
    Map<String, BigDecimal> takenFrom(Map<String, BigDecimal> totals) {
        Map<String, BigDecimal> rest = new LinkedHashMap<>(totals);
        rest.replaceAll((name, total) -> total.subtract(sums.getOrDefault(name, BigDecimal.ZERO)));
        return rest;
    }
}
