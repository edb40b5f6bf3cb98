package waybill.connectors.broker;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.apache.activemq.artemis.core.server.MessageReference;
import org.apache.activemq.artemis.core.server.ServerSession;
import org.apache.activemq.artemis.core.server.impl.ServerSessionImpl;
import org.apache.activemq.artemis.core.server.plugin.ActiveMQServerSessionPlugin;
import org.apache.activemq.artemis.protocol.amqp.broker.AMQPMessage;
import org.apache.activemq.artemis.spi.core.protocol.SessionCallback;

/**
 * Has {@link AmqpToCore} convert what the broker delivers to the bus's own sessions. No plugin method can replace a
 * message on its way out, so this wraps the callback through which a session delivers.
 */
final class AmqpDeliveryPlugin implements ActiveMQServerSessionPlugin {
    @Override
    public void afterCreateSession(ServerSession session) {
        if (!BrokerSecurity.BUS_USER.equals(session.getUsername())) {
            return;
        }
        try {
            Field callback = ServerSessionImpl.class.getDeclaredField("callback");
            callback.setAccessible(true);
            callback.set(session, converting(callback.get(session)));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This is not the Artemis that Waybill was built with", e);
        }
    }

    private static Object converting(Object callback) {
        return Proxy.newProxyInstance(
                SessionCallback.class.getClassLoader(),
                new Class<?>[] {SessionCallback.class},
                (proxy, method, arguments) -> {
                    if (method.getName().equals("sendMessage")
                            && arguments[0] instanceof MessageReference reference
                            && reference.getMessage() instanceof AMQPMessage amqp) {
                        arguments[0] = MessageReference.Factory.createReference(
                                new AmqpToCore(amqp).convert(), reference.getQueue());
                    }
                    try {
                        return method.invoke(callback, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
