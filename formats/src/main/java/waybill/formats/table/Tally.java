package waybill.formats.table;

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

/** The counts and sums of the rows that were handed out. */
final class Tally {
    private static final int REASONS_SHOWN = 5;

    private final List<Column> columns;
    private final int[] amounts;
    private final BigDecimal[] sums;
    private final int mostRejected;
    private final List<String> firstReasons = new ArrayList<>();
    private long accepted;
    private long filtered;
    private long rejected;

    Tally(List<Column> columns, int mostRejected) {
        this.columns = columns;
        this.amounts = IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).type() == ValueType.AMOUNT)
                .toArray();
        this.sums = new BigDecimal[columns.size()];
        this.mostRejected = mostRejected;
        Arrays.fill(sums, BigDecimal.ZERO);
    }

    /** Counts the row, and refuses the file at one bad row too many. */
    void add(Row row) {
        if (row instanceof Row.Accepted good) {
            accepted++;
            for (int column : amounts) {
                if (good.values()[column] instanceof BigDecimal amount) {
                    sums[column] = sums[column].add(amount);
                }
            }
        } else if (row instanceof Row.Rejected bad) {
            if (rejected++ < REASONS_SHOWN) {
                firstReasons.add(bad.reason());
            }
            if (rejected > mostRejected) {
                throw new BadInputException("The file has more than " + mostRejected
                        + " bad rows (limit.rejected-rows), so none of it is loaded. Correct them and send it again. The first: "
                        + String.join(" ", firstReasons));
            }
        } else {
            filtered++;
        }
    }

    /** Whether the row's amounts are the sums of the two or more rows before it. */
    boolean isSummedUpBy(Row.Accepted row) {
        int[] filled = Arrays.stream(amounts)
                .filter(column -> row.values()[column] != null)
                .toArray();
        return accepted > 1
                && filled.length > 0
                && Arrays.stream(filled)
                        .allMatch(column -> row.values()[column] instanceof BigDecimal amount
                                && amount.compareTo(sums[column]) == 0);
    }

    TableSummary summary(long skipped, List<String> notes) {
        Map<String, BigDecimal> named = new LinkedHashMap<>();
        for (int column : amounts) {
            named.put(columns.get(column).name(), sums[column]);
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
