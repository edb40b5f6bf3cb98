package waybill.formats.table;

import org.jspecify.annotations.Nullable;

/** The database tables that a format's look-ups name. What it throws reaches the reader's caller as it is. */
@FunctionalInterface
public interface Lookups {
    /** The value for this key as text, dates as {@code 2026-01-31}; null if there is none. Names are plain SQL names. */
    @Nullable
    String find(String table, String keyColumn, String valueColumn, String key);
}
