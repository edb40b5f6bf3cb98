package waybill.connectors.broker;

import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerMessagePlugin;
import org.apache.activemq.artemis.core.transaction.Transaction;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPMessage;
import org.apache.activemq.artemis.reader.MessageUtil;
import waybill.connectors.queue.internal.ReplyRequests;

/** The bus may write anywhere, so the broker notes on each request whether its sender may write to its reply address. */
final class ReplyPermitPlugin implements ActiveMQServerMessagePlugin {
    private final BrokerSecurity security;

    ReplyPermitPlugin(BrokerSecurity security) {
        this.security = security;
    }

    @Override
    public void beforeSend(
            ServerSession session, Transaction tx, Message message, boolean direct, boolean noAutoCreateQueue) {
        Object address = message instanceof AMQPMessage
                ? message.getReplyTo()
                : message.getObjectProperty(MessageUtil.REPLYTO_HEADER_NAME);
        if (address != null) {
            message.setBrokerProperty(
                    ReplyRequests.PERMITTED,
                    security.mayUse(session.getValidatedUser(), ReplyRequests.nameOf(address.toString()), false));
        }
    }
}
