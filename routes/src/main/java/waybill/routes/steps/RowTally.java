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
    private final Map<String, BigDecimal> sums = new HashMap<>();
    private long rows;

    void add(Row.Accepted row) {
        rows++;
        for (int i = 0; i < row.columns().size(); i++) {
            Column column = row.columns().get(i);
            if (column.type() == ValueType.AMOUNT && row.values()[i] instanceof BigDecimal amount) {
                sums.merge(column.name(), amount, BigDecimal::add);
                sums.merge(row.type() + "." + column.name(), amount, BigDecimal::add);
            }
        }
    }

    long rows() {
        return rows;
    }

    /** The totals without these rows. A file with record types names them {@code type.column}. */
    Map<String, BigDecimal> takenFrom(Map<String, BigDecimal> totals) {
        Map<String, BigDecimal> rest = new LinkedHashMap<>(totals);
        rest.replaceAll((name, total) -> total.subtract(sums.getOrDefault(name, BigDecimal.ZERO)));
        return rest;
    }
}
