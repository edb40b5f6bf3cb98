package waybill.formats.statement.internal.export;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.Row;

/** The columns of a statement's table format, in the order of {@code statements.yaml}. */
enum Field {
    BOOKING_DATE("bookingDate", ValueType.DATE),
    STARTED_DATE("startedDate", ValueType.DATE),
    VALUE_DATE("valueDate", ValueType.DATE),
    AMOUNT("amount", ValueType.AMOUNT),
    FEE("fee", ValueType.AMOUNT),
    BALANCE("balance", ValueType.DECIMAL),
    CURRENCY("currency", ValueType.TEXT),
    ACCOUNT("account", ValueType.TEXT),
    COUNTERPARTY("counterparty", ValueType.TEXT),
    DESCRIPTION("description", ValueType.TEXT),
    DETAILS("details", ValueType.TEXT),
    REFERENCE("reference", ValueType.TEXT),
    BANK_ID("bankId", ValueType.TEXT),
    STATE("state", ValueType.TEXT);

    final String key;
    final ValueType type;

    Field(String key, ValueType type) {
        this.key = key;
        this.type = type;
    }

    @SuppressWarnings("EnumOrdinal") // A format is checked to have its columns in this order.
    int index() {
        return ordinal();
    }

    static List<Column> columns() {
        return Stream.of(values())
                .map(field -> new Column(field.key, field.type))
                .toList();
    }

    @Nullable
    String text(Row.Accepted row) {
        return (String) row.values()[index()];
    }

    @Nullable
    LocalDate date(Row.Accepted row) {
        return (LocalDate) row.values()[index()];
    }

    @Nullable
    BigDecimal number(Row.Accepted row) {
        return (BigDecimal) row.values()[index()];
    }
}
