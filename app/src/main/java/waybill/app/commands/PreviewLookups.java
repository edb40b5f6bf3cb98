package waybill.app.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import waybill.app.bus.Site;
import waybill.delivery.store.Database;
import waybill.formats.table.Lookups;

/** Looks keys up in the home's database, which is opened only if a format asks. */
final class PreviewLookups implements Lookups, AutoCloseable {
    private final Site site;
    private @Nullable Database database;

    PreviewLookups(Site site) {
        this.site = site;
    }

    @Override
    public @Nullable String find(String table, String keyColumn, String valueColumn, String key) {
        if (database == null) {
            try {
                database = site.requireHome().openDatabase();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        // A format allows only plain names.
        String query = "select " + valueColumn + " from " + table + " where " + keyColumn + " = ?";
        return database.read(sql -> sql.first(query, row -> Objects.toString(row.getString(1), ""), key))
                .orElse(null);
    }

    @Override
    public void close() {
        if (database != null) {
            database.close();
        }
    }
}
