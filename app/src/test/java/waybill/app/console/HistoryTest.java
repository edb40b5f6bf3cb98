package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;

/** A home with two orders of today, and 4,001 messages of late on 1 March 2020, which it had before it kept a throughput. */
class HistoryTest {
    private static final Instant LATE = Instant.parse("2020-03-01T23:30:00Z");
    private static InProcess waybill;
    private static Bus bus;
    private static Api api;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        waybill = new InProcess(home);
        waybill.drop("orders/=1+1.xml", Homes.order(7, "Ü-1").replace("<Items>", "<Buyer Id=\"ACME\"/><Items>"));
        waybill.drop("orders/bad.xml", "<PurchaseOrder");
        waybill.drain();
        waybill.sql("with recursive n(i) as (select 100000 union all select i + 1 from n where i < 104000)"
                + " insert into waybill_message (id, route, name, state, received_at, attempts, open_work, search_text)"
                + " select i, 'gone', 'old', 'delivered', " + LATE.toEpochMilli() + ", 1, 0, 'old' from n");
        waybill.sql("insert into waybill_event (message_id, at, actor, action, detail) values"
                + " (100000, 1, 'ann', 'retried', 'attempt 1 was parked at x: No.'),"
                + " (100000, 2, 'ann', 'corrected and retried', 'attempt 2 was parked: No.'),"
                + " (100001, 3, 'ann', 'retried', 'attempt 1 was duplicate: Seen.')");
        waybill.sql("drop table waybill_throughput");
        waybill.sql("delete from waybill_schema_history where version = '6'");
        bus = waybill.start();
        api = Api.admin(bus);
    }

    @AfterAll
    static void stop() {
        bus.close();
    }

    @Test
    void theMigrationCountsThePastWithWhatWasMended() throws Exception {
        assertThat(waybill.sql("select handled || ' ' || parked from waybill_throughput where route = 'gone'"))
                .containsExactly("4001 1");
    }

    @ParameterizedTest
    @CsvSource({"day, 24", "week, 7", "month, 30"})
    void eachSpanHasTheMessagesOfToday(String span, int steps) throws Exception {
        JsonNode report = api.get("throughput?zone=Asia/Kathmandu&span=" + span);
        assertThat(report.get("steps")).hasSize(steps);
        assertThat(report.get("steps").findValues("handled").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(2);
        assertThat(report.get("routes")).hasToString("[{\"route\":\"orders\",\"handled\":2,\"parked\":1}]");
        assertThat(api.get("throughput?route=ledger&span=" + span)
                        .get("handled")
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "from=2020-03-01&to=2020-03-01&zone=UTC, 50",
        "from=2020-03-01&to=2020-03-01&zone=Europe/Berlin, 0",
        "from=2020-03-02&to=2020-03-02&zone=Europe/Berlin, 50",
        "to=2020-03-01T23:30:00Z, 0",
        "from=2020-03-01T23:30:00Z&route=gone, 50",
        "from=1d, 2",
        "from=1d&state=parked, 1"
    })
    void messagesAreFilteredByTheCallersDays(String filter, int found) throws Exception {
        assertThat(api.get("messages?" + filter).get("items")).hasSize(found);
    }

    @ParameterizedTest
    @CsvSource({
        "messages?from=yesterday, is not a day",
        "messages.csv?from=2020-02-02&to=2020-01-01, must start before it ends",
        "messages.csv?zone=Mars, is not a time zone",
        "throughput?span=year, span is minutes"
    })
    void aBadFilterIsRefused(String request, String words) throws Exception {
        Api.Answer answer = api.send("GET", request, "");
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.text()).contains(words);
    }

    @Test
    void theListAndTheCommandShowTheKeys() throws Exception {
        JsonNode order = api.get("messages?from=1d&search=acme").at("/items/0");
        assertThat(order.at("/keys/part/0").asText()).isEqualTo("Ü-1");
        assertThat(order.at("/businessKeys/order/0").asText()).contains("number 7");
        assertThat(waybill.run("messages", "--from", "2021-01-01").out())
                .contains("order: 7; part: Ü-1")
                .doesNotContain("gone");
        assertThat(waybill.run("messages", "--to", "2019-12-31").out()).contains("No messages.");
    }

    @Test
    void theExportHasEachMatchOnceAndNoFormula() throws Exception {
        List<String> old = api.send("GET", "messages.csv?route=gone&zone=Europe/Berlin", "")
                .text()
                .lines()
                .toList();
        assertThat(old)
                .hasSize(4002)
                .doesNotHaveDuplicates()
                .endsWith("100000,2020-03-02 00:30:00,gone,old,delivered,,,,,1,");
        assertThat(old.get(0)).startsWith("\uFEFFid,received,");
        Api.Answer order = api.send("GET", "messages.csv?search=1%2B1", "");
        assertThat(order.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
        assertThat(order.text()).hasLineCount(2).contains(",'=1+1.xml,", "order: 7; part: Ü-1");
    }
}
