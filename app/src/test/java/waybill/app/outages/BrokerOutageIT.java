package waybill.app.outages;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Waybill;

@Tag("slow")
class BrokerOutageIT extends OutageSuite {
    private static final String DOWN = "is down, or cannot be reached.";
    private static final String HUNG = "the target is full, or does not answer.";

    private OutsideBroker broker;

    @BeforeEach
    void prepareBroker() {
        broker = new OutsideBroker(folder.resolve("broker"));
    }

    @AfterEach
    void stopBroker() throws Exception {
        waybill.close();
        broker.close();
    }

    @Test
    void downAtTheStartAndAgainUnderLoad() throws Exception {
        try (JmsClient sender = new JmsClient(broker.start().url())) {
            sender.sendTexts("orders.in", orders(20, 3_000));
        }
        broker.close();
        waybill.environment.put("WAYBILL_BROKER_URL", broker.url());
        dropOrders(0, 20);
        assertDrainGivesUp(DOWN);

        Waybill.Running bus = waybill.start("run").awaitReady();
        waybill.drop("ledger/a.csv", Homes.ledger(10));
        awaitTrouble(bus, DOWN);
        awaitRows("ledger", 10);
        assertThat(waybill.run("show", "1").out())
                .containsOnlyOnce("send failed")
                .contains(DOWN);

        broker.start();
        eventually(() -> assertThat(broker.depth("orders.in")).isLessThan(2_980));
        broker.close();
        dropOrders(3_000, 3_200);
        awaitTrouble(bus, DOWN);
        broker.start();

        awaitDelivered(3_200);
        awaitNoTrouble();
        assertQueuedOnce(broker.url(), 3_200);
        assertThat(broker.depth("orders.in")).isZero();
        broker.close();
        awaitTrouble(bus, DOWN);
        assertStopsCleanly(bus);
    }

    @Test
    void aFullQueueThatRefusesLosesNothing() throws Exception {
        Waybill.Running bus = overfill(AddressFullMessagePolicy.FAIL, 8, "is full, and refuses messages.");

        assertQueuedOnce(broker.url(), 8 * 20);
        awaitDelivered(8 * 20 + 1);
        awaitNoTrouble();
        assertThat(assertStopsCleanly(bus)).containsOnlyOnce("is full");
    }

    @Test
    void aFullQueueThatBlocksShowsInTheStatus() throws Exception {
        Waybill.Running bus = overfill(AddressFullMessagePolicy.BLOCK, 6, HUNG);

        assertQueuedOnce(broker.url(), 6 * 20);
        awaitDelivered(6 * 20 + 1);
        awaitNoTrouble();
        assertThat(assertStopsCleanly(bus)).containsOnlyOnce(HUNG);
    }

    @Test
    void aConnectionThatIsCutInACommitOrFallsSilent() throws Exception {
        try (BrokerWire wire = new BrokerWire(broker.start().port());
                JmsClient sender = new JmsClient(broker.url())) {
            Waybill.Running bus =
                    waybill.start("run", "--set", "broker.url=" + wire.url()).awaitReady();
            int sent = 0;
            for (boolean ofSends : new boolean[] {true, false}) {
                for (BrokerWire.Fate fate : new BrokerWire.Fate[] {BrokerWire.Fate.LOST, BrokerWire.Fate.UNANSWERED}) {
                    wire.cutNextCommit(ofSends, fate);
                    sender.sendTexts("orders.in", orders(sent, sent + 20));
                    sent += 20;
                    awaitDelivered(sent);
                    eventually(() -> assertThat(wire.hasCut()).isTrue());
                    eventually(() -> assertThat(broker.depth("orders.in")).isZero());
                }
            }
            assertQueuedOnce(broker.url(), sent);

            wire.fallSilent();
            dropOrders(sent, sent + 1);
            awaitRows("waybill_outbox", 1);
            assertStopsCleanly(bus);
        }
    }

    @Test
    void aCommitThatArrivesAfterItsConnectionWasGivenUpIsNotDoubled() throws Exception {
        try (BrokerWire wire = new BrokerWire(broker.start().port())) {
            waybill.environment.put("WAYBILL_BROKER_URL", wire.url());
            Waybill.Running bus = waybill.start("run").awaitReady();
            wire.cutNextCommit(true, BrokerWire.Fate.LATE);
            dropBatch(0, 20, 0);
            eventually(() -> assertThat(log(bus)).containsAnyOf("still holds a connection", "working again"));

            wire.deliverLateCommit();

            awaitDelivered(20);
            assertQueuedOnce(broker.url(), 20);
        }
    }

    /** Sends parcels of 20 orders to a queue with room for about 50, and sees the rest of the bus go on. */
    private Waybill.Running overfill(AddressFullMessagePolicy policy, int parcels, String words) throws Exception {
        broker.limit(550_000, policy).start();
        Waybill.Running bus =
                waybill.start("run", "--set", "broker.url=" + broker.url()).awaitReady();
        for (int from = 0; from < parcels * 20; from += 20) {
            dropBatch(from, from + 20, 5_000);
            awaitRows("purchase_order", from + 20);
            if (from < 40) {
                awaitDelivered(from + 20);
            }
        }
        awaitTrouble(bus, words);

        waybill.drop("orders/important.xml", Homes.order(9_999, "WXJ-1"));
        waybill.drop("ledger/a.csv", Homes.ledger(10));
        awaitRows("ledger", 10);
        eventually(() -> assertThat(broker.depth("ImportantPOQ")).isOne());
        assertThat(broker.depth(OTHERS)).isLessThan(parcels * 20);
        assertThat(waybill.sql("select count(*) from waybill_outbox"))
                .containsExactly(Long.toString(parcels * 20 - broker.depth(OTHERS)));
        return bus;
    }
}
