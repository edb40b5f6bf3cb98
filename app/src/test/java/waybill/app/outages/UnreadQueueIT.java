package waybill.app.outages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class UnreadQueueIT extends OutageSuite {
    private static final int ORDERS = 10_000;
    private static final int ORDER_BYTES = 30_000;

    @Test
    void aQueueLargerThanTheHeapPagesAndHoldsUpNothing() throws Exception {
        Waybill.Running bus = waybill.start("run").awaitReady();
        for (int number = 0; number < ORDERS; number++) {
            waybill.drop("orders/" + number + ".xml", padded(Homes.order(number, "A"), ORDER_BYTES));
        }
        awaitDelivered(ORDERS);
        try (Stream<Path> pages = Files.walk(waybill.home.resolve("data/broker/paging"))) {
            assertThat(pages.map(Path::toFile).mapToLong(File::length).sum()).isGreaterThan(256L << 20);
        }

        try (JmsClient client = new JmsClient(bus.address("tcp"))) {
            client.sendTexts("orders.in", List.of(Homes.order(ORDERS, "WXJ-1")));
            assertThat(client.receive("ImportantPOQ", 1)).hasSize(1);
        }
        waybill.drop("ledger/a.csv", Homes.ledger(10));
        awaitRows("ledger", 10);

        assertQueuedOnce(bus.address("tcp"), ORDERS);
        assertStopsCleanly(bus);
    }
}
