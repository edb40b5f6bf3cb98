package waybill.bench;

import jakarta.jms.Connection;
import jakarta.jms.DeliveryMode;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** Reads what a finished process left in its broker's journal. */
final class StoredQueues {
    private StoredQueues() {}

    /** @param folder holds {@code journal}, {@code bindings} and {@code paging} */
    static void read(Path folder, List<String> queues, BiConsumer<String, String> reader) throws Exception {
        ConfigurationImpl config = new ConfigurationImpl();
        config.setSecurityEnabled(false)
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1)
                .setBrokerInstance(folder.toFile());
        config.setJournalDirectory("journal")
                .setBindingsDirectory("bindings")
                .setPagingDirectory("paging")
                .setLargeMessagesDirectory("large-messages");
        config.addAcceptorConfiguration("vm", "vm://0");
        EmbeddedActiveMQ broker =
                new EmbeddedActiveMQ().setConfiguration(config).start();
        try (ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory("vm://0");
                Connection connection = factory.createConnection()) {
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
}
