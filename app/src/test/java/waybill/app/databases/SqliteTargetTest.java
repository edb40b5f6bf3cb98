package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqliteTargetTest extends DatabaseContract {
    private Connection lock;

    @Override
    String create() {
        return "jdbc:sqlite:" + folder.resolve("erp.db");
    }

    /** A file has no server to kill. Its outage is another program's lock. */
    @Override
    void kill() throws SQLException {
        lock = connect(create());
        try (Statement sql = lock.createStatement()) {
            sql.execute("begin immediate");
        }
    }

    @Override
    void restart() throws SQLException {
        lock.close();
    }

    @Override
    Connection connect(String address) throws SQLException {
        return DriverManager.getConnection(address + "?busy_timeout=30000");
    }

    @Test
    void anAddressThatIsMissingOrUnfitIsFoundAndNotRepeated() throws Exception {
        routeSales();
        for (String unfit :
                List.of("jdbc:mysql://me:hush@127.0.0.1/erp", "jdbc:mariadb://127.0.0.1:x/erp?password=hush")) {
            waybill.settings.put("database.erp.url", unfit);
            assertThat(waybill.run("check").out())
                    .contains("database.erp.url must be like")
                    .doesNotContain("hush");
        }
        waybill.settings.remove("database.erp.url");
        assertThat(waybill.run("check").out()).contains("the setting database.erp.url is missing");
    }
}
