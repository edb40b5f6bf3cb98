package waybill.app.brokers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Date;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.apache.qpid.protonj2.client.Message;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.AmqpClient;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Waybill;

/** A stock Artemis cannot hand the bus an AMQP message that has a timestamp property. */
@Tag("slow")
class OutsideBrokerAmqpIT {
    private static final String CAUSE = "A message in orders.in could not be handed over";

    @TempDir
    Path folder;

    private OutsideBroker broker;
    private InProcess waybill;

    @AfterEach
    void stop() throws Exception {
        broker.close();
    }

    @Test
    void thatMessageGoesToTheDeadLettersAndANoticeIsParked() throws Exception {
        fill(new AddressSettings().setMaxDeliveryAttempts(3));

        Waybill.Result drained = waybill.drain();

        assertThat(drained.exit()).isNotZero();
        assertThat(waybill.states()).contains("1|delivered", "2|delivered", "a message left on the broker|parked");
        assertThat(waybill.run("show", waybill.idOf("a message left on the broker"))
                        .out())
                .contains(CAUSE);
        assertThat(broker.depth("orders.in")).isZero();
        assertThat(broker.depth("DLQ")).isPositive();
        assertThat(broker.depth("DLQ") + broker.depth(OutageSuite.OTHERS)).isGreaterThanOrEqualTo(5);
    }

    @Test
    void whileTheBrokerHoldsItBackTheNoticeIsParkedAllTheSame() throws Exception {
        fill(new AddressSettings().setRedeliveryDelay(600_000));

        assertThat(waybill.drain().exit()).isNotZero();
        assertThat(waybill.states()).contains("a message left on the broker|parked");
    }

    @Test
    void whileItStaysAtTheHeadTheDrainFailsWithTheCause() throws Exception {
        fill(new AddressSettings().setMaxDeliveryAttempts(-1));
        waybill.settings.put("drain.patience", "1s");

        Waybill.Result drained = waybill.run("run", "--drain");

        assertThat(drained.exit()).isNotZero();
        assertThat(drained.err()).contains(CAUSE);
        assertThat(broker.depth("orders.in")).isPositive();
        assertThat(waybill.states())
                .filteredOn(state -> state.endsWith("parked"))
                .hasSizeLessThan(2);
    }

    private void fill(AddressSettings settings) throws Exception {
        broker = new OutsideBroker(folder.resolve("broker")).with(config -> {
            config.getAcceptorConfigurations().forEach(tcp -> tcp.getParams().put("protocols", "CORE,AMQP"));
            config.addAddressSetting("orders.in", settings.setDeadLetterAddress(SimpleString.of("DLQ")));
            config.addQueueConfiguration(QueueConfiguration.of("DLQ"));
            config.addQueueConfiguration(QueueConfiguration.of("orders.in").setRoutingType(RoutingType.ANYCAST));
        });
        broker.start();
        try (AmqpClient amqp = new AmqpClient(broker.url())) {
            for (int number = 1; number <= 5; number++) {
                Message<String> order = Message.create(Homes.order(number, "A"));
                amqp.send("orders.in", String.valueOf(number), number == 3 ? order.property("at", new Date(0)) : order);
            }
        }
        waybill = new InProcess(folder.resolve("home"));
        waybill.settings.put("broker.url", broker.url());
    }
}
