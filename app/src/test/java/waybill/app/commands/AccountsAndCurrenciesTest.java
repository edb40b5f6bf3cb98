package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;

class AccountsAndCurrenciesTest {
    private static final String PAYMENTS =
            "<all><p c='EUR'>1.10</p><p c='USD'>2.00</p><p c='EUR'>4.00</p><p>8.00</p></all>";
    private static final String MAPPING =
            "- {table: pay, rows: /all/p, columns: {account: $WaybillFolder, unit: '@c', amount: {value: ., type: amount}}%s}";

    private InProcess waybill;

    @BeforeEach
    void makeHome(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.run("init");
        waybill.write(
                "config/migrations/V2__pay.sql",
                "create table pay (message_id bigint, account text, unit text, amount numeric(19, 4));");
        waybill.write(
                "config/routes/pay.yaml",
                "- route: {id: pay, from: {uri: 'inbox:pay?subfolders=true&queue=pay.in', steps: [to: 'table:pay']}}");
        waybill.write("config/tables/pay.yaml", MAPPING.formatted(""));
    }

    @Test
    void theSubfolderNamesTheAccountAlsoAtARetryAndNoSenderDoes() throws Exception {
        waybill.write("config/tables/pay.yaml", MAPPING.formatted("").replace("value: .", "value: '@c'"));
        waybill.drop("pay/giro/a.xml", PAYMENTS);
        waybill.drain();
        waybill.write("config/tables/pay.yaml", MAPPING.formatted(""));
        waybill.drop("pay/savings/b.xml", PAYMENTS);
        waybill.drop("pay/savings/c.xml", PAYMENTS);
        try (Bus bus = waybill.start();
                JmsClient sender = new JmsClient(bus.status().broker())) {
            TextMessage message = sender.session.createTextMessage(PAYMENTS);
            message.setStringProperty("WaybillName", "d.xml");
            message.setStringProperty("WaybillFolder", "giro");
            sender.send("pay.in", List.of(message));
        }
        waybill.drain();
        waybill.run("retry", "1");

        assertThat(waybill.states())
                .containsExactlyInAnyOrder("a.xml|delivered", "b.xml|delivered", "c.xml|duplicate", "d.xml|delivered");
        assertThat(waybill.sql("select coalesce(account, ''), count(*) from pay group by 1"))
                .containsExactlyInAnyOrder("giro|4", "savings|4", "|4");
    }

    @Test
    void sumsAreKeptAndAuditedByCurrencyBesideOlderOnesThatAreNot() throws Exception {
        waybill.drop("pay/giro/old.xml", PAYMENTS);
        waybill.drain();
        waybill.write("config/tables/pay.yaml", MAPPING.formatted(", currency: unit"));
        waybill.drop("pay/savings/new.xml", PAYMENTS);
        waybill.drain();

        assertThat(waybill.run("show", waybill.idOf("new.xml")).out())
                .contains("amount 8.00", "amount EUR 5.10", "amount USD 2.00");
        assertThat(waybill.run("audit").out()).contains("The audit agrees");

        waybill.sql("update pay set unit = 'USD' where amount = 4");
        assertThat(waybill.run("audit").out())
                .contains("amount EUR of 1.10, and the record says 5.10", "amount USD of 6.00")
                .doesNotContain("old.xml");
    }
}
