package waybill.formats.table.internal.layout;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import waybill.formats.BadInputException;
import waybill.formats.ValueType;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Column;
import waybill.formats.table.Row;
import waybill.formats.table.TableSummary;

/** The counts and sums of the rows that were handed out. */
public final class RowTotals {
    private static final int REASONS_SHOWN = 5;

    private final List<FormatSpec> types;
    private final int[][] amounts;
    private final BigDecimal[][] sums;
    private final int mostRejected;
    private final List<String> firstReasons = new ArrayList<>();
    private long accepted;
    private long filtered;
    private long rejected;

    public RowTotals(List<FormatSpec> types, int mostRejected) {
        this.types = types;
        this.amounts = new int[types.size()][];
        this.sums = new BigDecimal[types.size()][];
        this.mostRejected = mostRejected;
        for (int type = 0; type < types.size(); type++) {
            List<Column> columns = types.get(type).columns();
            amounts[type] = IntStream.range(0, columns.size())
                    .filter(i -> columns.get(i).type() == ValueType.AMOUNT)
                    .toArray();
            sums[type] = new BigDecimal[columns.size()];
            Arrays.fill(sums[type], BigDecimal.ZERO);
        }
    }

    /** Counts the row, and refuses the file at one bad row too many. */
    public void add(Row row, int type) {
        if (row instanceof Row.Accepted good) {
            accepted++;
            for (int column : amounts[type]) {
                if (good.values()[column] instanceof BigDecimal amount) {
                    sums[type][column] = sums[type][column].add(amount);
                }
            }
        } else if (row instanceof Row.Rejected bad) {
            if (rejected++ < REASONS_SHOWN) {
                firstReasons.add(bad.reason());
            }
            if (rejected > mostRejected) {
                throw new BadInputException(
                        CauseKind.BAD_ROWS,
                        "The file has more than " + mostRejected
                                + " bad rows (limit.rejected-rows), so none of it is loaded. Correct them and send it again. The first: "
                                + String.join(" ", firstReasons));
            }
        } else {
            filtered++;
        }
    }

    /** Whether the row's amounts are the sums of the two or more rows before it. */
    public boolean isSummedUpBy(Row.Accepted row, int type) {
        int[] filled = Arrays.stream(amounts[type])
                .filter(column -> row.values()[column] != null)
                .toArray();
        return accepted > 1
                && filled.length > 0
                && Arrays.stream(filled)
                        .allMatch(column -> row.values()[column] instanceof BigDecimal amount
                                && amount.compareTo(sums[type][column]) == 0);
    }

    public TableSummary summary(long skipped, List<String> notes) {
        Map<String, BigDecimal> named = new LinkedHashMap<>();
        for (int type = 0; type < types.size(); type++) {
            FormatSpec format = types.get(type);
            String prefix = format.type() == null ? "" : format.type() + ".";
            for (int column : amounts[type]) {
                named.put(prefix + format.columns().get(column).name(), sums[type][column]);
            }
        }
        return new TableSummary(
                accepted + filtered + rejected,
                accepted,
                filtered,
                rejected,
                skipped,
                Collections.unmodifiableMap(named),
                notes);
    }
}
