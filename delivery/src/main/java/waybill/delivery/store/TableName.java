package waybill.delivery.store;

import org.jspecify.annotations.Nullable;

/** @param schema in MariaDB a database; null for the one that the connection is in */
record TableName(@Nullable String schema, String table) {
    /** As it stands in a statement. */
    String quoted() {
        return (schema == null ? "" : Sql.quote(schema) + ".") + Sql.quote(table);
    }
}
