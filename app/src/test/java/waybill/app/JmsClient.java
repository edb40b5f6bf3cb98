package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.Connection;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.ArrayList;
import java.util.List;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;

/** An outside JMS client, over TCP. */
final class JmsClient implements AutoCloseable {
    private static final long FIRST_WAIT_MILLIS = 60_000;

    final Session session;
    private final ActiveMQConnectionFactory factory;
    private final Connection connection;

    JmsClient(String url) throws JMSException {
        factory = new ActiveMQConnectionFactory(url);
        connection = factory.createConnection("admin", Waybill.PASSWORD);
        connection.start();
        session = connection.createSession(Session.SESSION_TRANSACTED);
    }

    void send(String queue, List<? extends Message> messages) throws JMSException {
        try (MessageProducer producer = session.createProducer(session.createQueue(queue))) {
            for (Message message : messages) {
                producer.send(message);
            }
        }
        session.commit();
    }

    void sendTexts(String queue, List<String> texts) throws JMSException {
        List<Message> messages = new ArrayList<>();
        for (String text : texts) {
            messages.add(session.createTextMessage(text));
        }
        send(queue, messages);
    }

    /** Waits for as many as are expected, and then takes any that there are beyond them. */
    List<Message> receive(String queue, int expected) throws JMSException {
        List<Message> messages = new ArrayList<>();
        try (MessageConsumer consumer = session.createConsumer(session.createQueue(queue))) {
            Message next;
            while ((next = messages.size() < expected ? consumer.receive(FIRST_WAIT_MILLIS) : consumer.receiveNoWait())
                    != null) {
                messages.add(next);
            }
            session.commit();
        }
        return messages;
    }

    List<String> receiveTexts(String queue, int expected) throws JMSException {
        List<String> texts = new ArrayList<>();
        for (Message message : receive(queue, expected)) {
            assertThat(message.getJMSDeliveryMode()).isEqualTo(DeliveryMode.PERSISTENT);
            texts.add(((TextMessage) message).getText());
        }
        return texts;
    }

    @Override
    public void close() throws JMSException {
        try (factory) {
            connection.close();
        }
    }
}
