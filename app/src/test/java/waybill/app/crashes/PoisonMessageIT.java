package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.Waybill;

/** Messages that kill the process each time they are routed. */
@Tag("slow")
class PoisonMessageIT {
    private static final Kill POISON = new Kill("POISON", 1);
    private static final String ROUTE = """
            - route:
                id: orders
                from:
                  uri: inbox:orders
                  parameters: { queue: orders.in }
                  steps:
                    - to: table:orders
                    - choice:
                        when:
                          - xpath: //@PartNumber = 'POISON'
                            steps:
                              - log: { logName: poison, message: POISON }
                          - xpath: //@PartNumber = 'WXJ-1'
                            steps:
                              - to: queue:ImportantPOQ
                        otherwise:
                          steps:
                            - to: queue:AllOtherPOsQ
            """;

    @TempDir
    Path folder;

    private Waybill waybill;
    private Traffic traffic;

    @BeforeEach
    void open() throws Exception {
        waybill = new Waybill(folder);
        traffic = new Traffic(waybill);
        assertThat(waybill.run("init").exit()).isZero();
        Files.writeString(waybill.home.resolve("config/routes/orders.yaml"), ROUTE);
    }

    @AfterEach
    void close() {
        waybill.close();
    }

    @Test
    void aQueueMessageIsParkedAfterThreeDeathsAndItsNeighboursAreDelivered() throws Exception {
        traffic.queueOrders(10);
        traffic.queueBadOrder(Homes.order(-1, "POISON"));
        traffic.queueOrders(10);
        // All three sends must be in before the poison takes the broker down, so the route listens elsewhere.
        Path route = waybill.home.resolve("config/routes/orders.yaml");
        Files.writeString(route, ROUTE.replace("orders.in", "elsewhere"));
        MortalBus brokerOnly = MortalBus.start(waybill);
        traffic.send(brokerOnly.broker());
        brokerOnly.kill();
        Files.writeString(route, ROUTE);

        dieOfPoison(3);

        assertOnlyThePoisonIsParked("The bus died 3 times while it routed this message.");
    }

    @Test
    void twoFilesOfOneBatchAreBothParked() throws Exception {
        waybill.environment.put("WAYBILL_LIMIT_CRASHES", "2");
        traffic.dropOrders(10);
        traffic.dropBadOrder(Homes.order(-1, "POISON"));
        traffic.dropOrders(10);
        traffic.dropBadOrder(Homes.order(-2, "POISON"));
        traffic.dropOrders(10);

        dieOfPoison(2 + 2);

        assertOnlyThePoisonIsParked("The bus died 2 times while it routed this message.");
    }

    private void dieOfPoison(int times) throws Exception {
        for (int death = 0; death < times; death++) {
            MortalBus.startDoomed(waybill, POISON).assertDiesOf(POISON);
        }
    }

    private void assertOnlyThePoisonIsParked(String reason) throws Exception {
        String broker = MortalBus.startDoomed(waybill, POISON).broker();
        assertThat(Reckoning.faults(waybill, traffic, broker)).isEmpty();
        assertThat(waybill.sql("select reason from waybill_message where state = 'parked'"))
                .isNotEmpty()
                .allSatisfy(found -> assertThat(found).startsWith(reason));
    }
}
