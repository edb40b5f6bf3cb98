package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Postgres;

@Tag("slow")
class OneOrderAmongNodesIT {
    private static final int ORDERS = 300;

    @Test
    void eachOrderThatBothNodesGetIsBookedOnce(@TempDir Path folder) throws Exception {
        Postgres.create(folder.resolve("home"));
        try (OutsideBroker broker = new OutsideBroker(folder.resolve("broker")).start()) {
            InProcess one = new InProcess(folder.resolve("home"));
            InProcess other = new InProcess(folder.resolve("other"));
            one.settings.put("broker.url", broker.url());
            other.settings.putAll(one.settings);
            try (Bus first = one.start();
                    Bus second = other.start()) {
                for (int number = 0; number < ORDERS; number++) {
                    String order = Homes.order(number, "A").replace("<Items>", "<Buyer Id='north'/><Items>");
                    one.drop("orders/" + number + ".xml", order);
                    other.drop("orders/" + number + ".xml", order + "<!-- sent again -->");
                }

                OutageSuite.eventually(() -> assertThat(
                                one.sql("select state, count(*) from waybill_message group by state order by state"))
                        .containsExactly("delivered|" + ORDERS, "duplicate|" + ORDERS));
                OutageSuite.eventually(() -> assertThat(List.of(first, second))
                        .allMatch(bus -> bus.tally().total() == ORDERS));
            }
            assertThat(one.sql("select count(*), count(distinct order_number) from purchase_order"))
                    .containsExactly(ORDERS + "|" + ORDERS);
            assertThat(one.sql("select sum(handled), sum(parked) from waybill_throughput"))
                    .containsExactly(2 * ORDERS + "|0");
        }
    }
}
