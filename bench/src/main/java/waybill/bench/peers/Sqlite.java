package waybill.bench.peers;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import javax.sql.DataSource;

/** A peer's database: where Waybill has its own, as durable, and with the same cache and checkpoints. */
public final class Sqlite {
    private Sqlite() {}

    public static Path file(Path home) {
        return home.resolve("data/waybill.db");
    }

    static DataSource open(Path home) {
        HikariDataSource db = new HikariDataSource();
        db.setJdbcUrl("jdbc:sqlite:" + file(home)
                + "?journal_mode=WAL&synchronous=FULL&cache_size=-32000&jdbc.get_generated_keys=false");
        db.setConnectionInitSql("pragma wal_autocheckpoint = 8000");
        // SQLite takes one writer at a time.
        db.setMaximumPoolSize(1);
        return db;
    }
}
