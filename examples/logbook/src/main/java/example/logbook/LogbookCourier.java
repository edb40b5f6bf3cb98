package example.logbook;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Courier;
import waybill.delivery.Parcel;

/** Exactly once, because the send's key is stored in the same write as its body, and a known key writes nothing. */
record LogbookCourier(Path file) implements Courier {
    static final String SUBJECT = "subject";

    @Override
    public @Nullable String send(String key, Parcel.Item item) throws SQLException {
        try (Connection logbook = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
                Statement setup = logbook.createStatement()) {
            // SQLite's default does not sync the removal of its journal, so a power cut could undo the entry.
            setup.execute("pragma synchronous = extra");
            setup.execute("create table if not exists entry (send_key text primary key, subject text, body blob)");
            try (PreparedStatement insert =
                    logbook.prepareStatement("insert into entry values (?, ?, ?) on conflict (send_key) do nothing")) {
                insert.setString(1, key);
                insert.setString(2, item.headers().get(SUBJECT));
                insert.setBytes(3, item.body().bytes());
                insert.executeUpdate();
            }
        }
        return null;
    }

    @Override
    public void close() {}
}
