package waybill.app;

import java.net.URI;
import java.util.List;
import org.apache.qpid.protonj2.client.AdvancedMessage;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Sender;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.apache.qpid.protonj2.types.messaging.Section;

/** An outside AMQP client, over TCP. */
final class AmqpClient implements AutoCloseable {
    private final Client client = Client.create();
    final Connection connection;

    AmqpClient(String url) throws ClientException {
        connection = client.connect(
                "127.0.0.1",
                URI.create(url).getPort(),
                new ConnectionOptions().user("admin").password(Waybill.PASSWORD));
    }

    static Message<Object> of(Section<?>... body) throws ClientException {
        AdvancedMessage<Object> message = AdvancedMessage.create();
        return message.bodySections(List.of(body));
    }

    /** The bus records it under this name. */
    void send(String queue, String name, Message<?> message) throws ClientException {
        try (Sender sender = connection.openSender(queue)) {
            sender.send(message.durable(true).property("WaybillName", name)).awaitAccepted();
        }
    }

    @Override
    public void close() {
        client.close();
    }
}
