package waybill.delivery;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;

/**
 * A table that routes write to.
 *
 * @param amounts those of the columns whose sums are put on record
 * @param messageColumn a further column that receives the message's id; without one, rows cannot be audited
 * @param key if not empty, a row replaces the one that has the same values in these columns
 * @param database the name of another database that has it; null for the bus's own
 * @param currency the column by whose values the amounts are summed apart
 */
public record Table(
        String name,
        List<String> columns,
        List<String> amounts,
        @Nullable String messageColumn,
        List<String> key,
        @Nullable String database,
        @Nullable String currency) {
    public Table {
        amounts = requireNonNullElse(amounts, List.of());
        key = requireNonNullElse(key, List.of());
    }

    public Table(
            String name, List<String> columns, List<String> amounts, @Nullable String messageColumn, List<String> key) {
        this(name, columns, amounts, messageColumn, key, null);
    }

    public Table(
            String name,
            List<String> columns,
            List<String> amounts,
            @Nullable String messageColumn,
            List<String> key,
            @Nullable String database) {
        this(name, columns, amounts, messageColumn, key, database, null);
    }

    /** As traces and dry runs name it: {@code ledger}, or {@code erp.ledger} in another database. */
    @Internal
    public String label() {
        return database == null ? name : database + "." + name;
    }

    /** Whether a message's rows can be found later, to be counted or taken back. Replaced rows cannot. */
    @Internal
    public boolean isTraceable() {
        return messageColumn != null && key.isEmpty();
    }

    /** A table is looked up for every row, and its name nearly always tells it from the others. */
    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table
                && name.equals(table.name)
                && columns.equals(table.columns)
                && amounts.equals(table.amounts)
                && Objects.equals(messageColumn, table.messageColumn)
                && key.equals(table.key)
                && Objects.equals(database, table.database)
                && Objects.equals(currency, table.currency);
    }
}
