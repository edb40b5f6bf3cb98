package waybill.formats.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * The account of one file.
 *
 * @param read data rows: accepted + filtered + rejected
 * @param skipped title, empty, total, footer and repeated header rows, which do not count as read
 * @param sums for each amount column, over the accepted rows; named {@code type.column} if there are record types
 * @param notes sentences on what was decided and skipped, and why
 */
public record TableSummary(
        long read,
        long accepted,
        long filtered,
        long rejected,
        long skipped,
        Map<String, BigDecimal> sums,
        List<String> notes) {}
