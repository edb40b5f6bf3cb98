package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MariaDbTargetIT extends DatabaseServerContract {
    @Override
    String create() throws IOException, SQLException {
        return MariaDb.create();
    }

    @Override
    void kill() {
        MariaDb.kill();
    }

    @Override
    void restart() throws IOException {
        MariaDb.start();
    }

    @Override
    Map<String, String> settings(String address) {
        return Map.of(
                "database.erp.url",
                address,
                "database.erp.user",
                MariaDb.USER,
                "database.erp.password",
                MariaDb.PASSWORD);
    }

    @Override
    Connection connect(String address) throws SQLException {
        return DriverManager.getConnection(address, MariaDb.USER, MariaDb.PASSWORD);
    }

    @Override
    String quote(String name) {
        return '`' + name + '`';
    }

    @Test
    void aSignalAndAMissingPartitionParkTheirMessagesAndTheRestGoOn() throws Exception {
        erp(
                "create table part (message_id bigint, n integer) partition by range (n) (partition low values less than (10))");
        erp("""
                create trigger judge before insert on part for each row case new.n
                  when 1 then signal sqlstate '45000' set mysql_errno = 5001, message_text = 'own number';
                  when 2 then signal sqlstate '45000' set mysql_errno = 1142, message_text = 'borrowed number';
                  when 3 then signal sqlstate 'AB123' set mysql_errno = 1205, message_text = 'own state';
                  when 4 then signal sqlstate 'HY000' set mysql_errno = 30001, message_text = 'general state';
                  else begin end;
                end case""");
        routeTo("table: part\ncolumns: {n: .}");
        for (int n : new int[] {1, 2, 3, 4, 10, 5}) {
            waybill.drop("in/" + n, "<r>" + n + "</r>");
        }

        waybill.drain();

        assertThat(reasonOf("1")).contains("own number");
        assertThat(reasonOf("2")).contains("borrowed number");
        assertThat(reasonOf("3")).contains("own state");
        assertThat(reasonOf("4")).contains("general state");
        assertThat(reasonOf("10")).contains("no partition for value 10");
        assertThat(erp("select n from part")).containsExactly("5");
    }

    @Test
    void aTableWithoutTransactionsOrWithoutItsKeyIsRefusedAlsoAtAMysqlAddress() throws Exception {
        waybill.settings.compute("database.erp.url", (key, address) -> address.replace("mariadb", "mysql"));
        routeSales();
        erp("drop table item, sale");
        erp("create table sale (id integer, message_id bigint, made date, note text) engine=MyISAM");
        waybill.drop("in/1.xml", sale(1, "a", ""));

        waybill.drain();
        assertThat(reasonOf("1.xml")).contains("it is a MyISAM table, which has no transactions");
        erp("alter table sale engine=InnoDB");
        waybill.run("retry", "--all");
        assertThat(reasonOf("1.xml")).contains("no unique index on the mapping's key, id");
        erp("alter table sale add unique (id)");
        assertThat(waybill.run("retry", "--all").exit()).isZero();

        assertThat(erp("select id from sale")).containsExactly("1");
    }

    @Test
    void aWrongPasswordIsAnOutageAndIsNotShown() throws Exception {
        routeSales();
        waybill.settings.putAll(Map.of("database.erp.password", "hush", "drain.patience", "1s"));
        waybill.drop("in/1.xml", sale(1, "a", ""));

        assertThat(waybill.run("run", "--drain").err())
                .contains("The database erp failed: Access denied")
                .doesNotContain("hush");

        assertThat(waybill.states()).containsExactly("1.xml|pending");
    }
}
