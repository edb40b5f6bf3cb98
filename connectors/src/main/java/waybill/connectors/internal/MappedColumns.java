package waybill.connectors.internal;

import java.util.List;

/**
 * The columns of one table that routes write to.
 *
 * @param balances those that are money, but are not summed on record
 */
public record MappedColumns(List<String> all, List<String> balances) {}
