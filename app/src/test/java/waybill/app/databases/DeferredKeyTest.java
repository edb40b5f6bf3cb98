package waybill.app.databases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

/** SQLite objects to a deferred foreign key only at the commit, which holds other messages too. */
class DeferredKeyTest {
    @Test
    void aMessageWithAnOrphanRowIsParkedAndTheOthersAreDelivered(@TempDir Path home) throws Exception {
        InProcess waybill = new InProcess(home);
        waybill.run("init");
        waybill.sql("create table parent (id text primary key)");
        waybill.sql(
                "create table child (message_id integer, parent text references parent deferrable initially deferred)");
        waybill.sql("insert into parent values ('known')");
        waybill.sql("insert into child values (null, 'left by another program')");
        waybill.write("config/tables/xml.yaml", "table: child\ncolumns: {parent: .}");
        waybill.write("config/formats/csv.yaml", "columns: {parent: {type: text}, n: {type: text}}");
        waybill.write("config/tables/csv.yaml", "table: child\ncolumns: {parent: parent}");
        waybill.write("config/routes/test.yaml", """
                - route: {id: xml, from: {uri: "inbox:xml", steps: [{to: "table:xml"}]}}
                - route: {id: csv, from: {uri: "inbox:csv", steps: [{to: "records:csv"}, {to: "table:csv"}]}}
                """);
        waybill.drop("xml/a", "<r>known</r>");
        waybill.drop("xml/b", "<r>unknown</r>");
        waybill.drop("xml/c", "<r >known</r>");
        waybill.drop("csv/large.csv", "parent,n\n" + "known,1\n".repeat(30_000) + "unknown,1\n");

        waybill.drain();

        assertThat(waybill.states())
                .containsExactlyInAnyOrder("a|delivered", "b|parked", "c|delivered", "large.csv|parked");
        assertThat(waybill.sql("select reason from waybill_message where state = 'parked'"))
                .allMatch(reason -> reason.contains("a row of child refers to none in parent"));
        assertThat(waybill.sql("select parent from child where message_id is not null"))
                .containsExactly("known", "known");
    }
}
