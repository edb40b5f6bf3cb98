package waybill.bench;

import jakarta.jms.Connection;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import waybill.bench.peers.StockCamel;

/** The journal of a home's broker, while no process has it open. */
final class StoredQueues {
    private StoredQueues() {}

    static Path in(Path home) {
        return home.resolve("data/broker");
    }

    /** Leaves the orders waiting durably in the input queue. */
    static void fill(Path home, Orders orders) throws Exception {
        EmbeddedActiveMQ broker = start(home);
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory("vm://0");
                Connection connection = factory.createConnection()) {
            Session session = connection.createSession(Session.SESSION_TRANSACTED);
            MessageProducer producer = session.createProducer(session.createQueue(Orders.INPUT_QUEUE));
            for (int number = 0; number < orders.count(); number++) {
                producer.send(session.createTextMessage(Orders.text(number)));
                if (number % 1_000 == 999) {
                    session.commit();
                }
            }
            session.commit();
        } finally {
            broker.stop();
        }
    }

    /** Takes all that the queues hold. The input queue must be empty. */
    static void read(Path home, List<String> queues, BiConsumer<String, String> reader) throws Exception {
        EmbeddedActiveMQ broker = start(home);
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory("vm://0");
                Connection connection = factory.createConnection()) {
            long unread = waiting(broker, Orders.INPUT_QUEUE);
            Checks.require(unread == 0, unread + " orders are still in " + Orders.INPUT_QUEUE);
            connection.start();
            Session session = connection.createSession(Session.DUPS_OK_ACKNOWLEDGE);
            for (String queue : queues) {
                MessageConsumer consumer = session.createConsumer(session.createQueue(queue));
                for (Message message = consumer.receive(2_000); message != null; message = consumer.receive(500)) {
                    Checks.require(
                            message.getJMSDeliveryMode() == DeliveryMode.PERSISTENT, "a message is not persistent");
                    reader.accept(queue, ((TextMessage) message).getText());
                }
            }
        } finally {
            broker.stop();
        }
    }

    private static long waiting(EmbeddedActiveMQ broker, String queue) {
        return broker.getActiveMQServer().locateQueue(queue).getMessageCount();
    }

    private static EmbeddedActiveMQ start(Path home) throws Exception {
        return new EmbeddedActiveMQ().setConfiguration(StockCamel.broker(home)).start();
    }
}
