package waybill.app.outages;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.api.core.Interceptor;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.ClusterConnectionConfiguration;
import org.apache.activemq.artemis.core.config.HAPolicyConfiguration;
import org.apache.activemq.artemis.core.config.ha.SharedStoreBackupPolicyConfiguration;
import org.apache.activemq.artemis.core.config.ha.SharedStorePrimaryPolicyConfiguration;
import org.apache.activemq.artemis.core.protocol.core.impl.PacketImpl;
import org.apache.activemq.artemis.core.protocol.core.impl.wireformat.SessionSendMessage;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnectorFactory;
import waybill.app.fixtures.OutageSuite;
import waybill.app.fixtures.OutsideBroker;
import waybill.app.fixtures.Waybill;

/** A primary and a backup Artemis on one shared store, with security on. Log in as {@code admin}. */
final class BrokerPair implements AutoCloseable {
    final OutsideBroker primary;
    final OutsideBroker backup;
    private final Set<Object> relays = ConcurrentHashMap.newKeySet();
    private volatile boolean mute;

    BrokerPair(Path store) throws Exception {
        try (ServerSocket one = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
                ServerSocket other = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            primary = member(
                    store,
                    one.getLocalPort(),
                    other.getLocalPort(),
                    new SharedStorePrimaryPolicyConfiguration().setFailoverOnServerShutdown(true));
            backup =
                    member(store, other.getLocalPort(), one.getLocalPort(), new SharedStoreBackupPolicyConfiguration());
        }
        primary.start();
        backup.start();
    }

    /**
     * From the next commit of sends to the other orders on, the primary is silent.
     *
     * @param takesEffect whether that commit is stored all the same
     */
    void muteAtNextCommit(boolean takesEffect) {
        primary.server().getRemotingService().addOutgoingInterceptor((Interceptor) (packet, connection) -> !mute);
        primary.server().getRemotingService().addIncomingInterceptor((Interceptor) (packet, connection) -> {
            if (packet instanceof SessionSendMessage send
                    && OutageSuite.OTHERS.equals(send.getMessage().getAddress())) {
                relays.add(connection.getID());
            }
            if (packet.getType() == PacketImpl.SESS_COMMIT && relays.contains(connection.getID())) {
                mute = true;
                return takesEffect;
            }
            return true;
        });
    }

    boolean isMute() {
        return mute;
    }

    /** Its connections end without a word. The backup waits until the primary is closed and lets go of the store. */
    void cutOffPrimary() throws Exception {
        primary.server().getRemotingService().getAcceptor("tcp").stop();
    }

    @Override
    public void close() throws Exception {
        try (primary) {
            backup.close();
        }
    }

    private static OutsideBroker member(Path store, int port, int partner, HAPolicyConfiguration policy) {
        return new OutsideBroker(store)
                .onPort(port)
                .secured("waybill", Waybill.PASSWORD)
                .with(config -> {
                    config.setHAPolicyConfiguration(policy).setClusterPassword(Waybill.PASSWORD);
                    config.addConnectorConfiguration("self", connector(port));
                    config.addConnectorConfiguration("partner", connector(partner));
                    config.addClusterConfiguration(new ClusterConnectionConfiguration()
                            .setName("pair")
                            .setConnectorName("self")
                            .setStaticConnectors(List.of("partner")));
                });
    }

    private static TransportConfiguration connector(int port) {
        return new TransportConfiguration(
                NettyConnectorFactory.class.getName(), Map.of("host", "127.0.0.1", "port", port));
    }
}
