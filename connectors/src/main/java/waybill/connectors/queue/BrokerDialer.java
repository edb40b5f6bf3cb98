package waybill.connectors.queue;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.ActiveMQNotConnectedException;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientSessionFactory;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.jspecify.annotations.Nullable;

/**
 * Opens sessions that end with their connection, whatever the URL says. Artemis's own fail-over would carry a session
 * on without its transaction and its claim, and would hide the outage in a call that never returns. So a worker sees the
 * failure and asks for a new session, and that is when the next server is tried.
 */
final class BrokerDialer {
    /** How long a broker keeps the messages and claims of a process that has frozen. */
    private static final long TTL_MILLIS = 20_000;

    private static final int PINGS_PER_TTL = 4;
    private static final int CONNECT_MILLIS = 5_000;
    private static final Pattern SETS_TTL = Pattern.compile("[?&;]connectionTTL=");

    @FunctionalInterface
    private interface Connecting {
        ClientSessionFactory with(ServerLocator locator) throws Exception;
    }

    private final String url;
    private final @Nullable String user;
    private final @Nullable String password;
    private final Map<String, Object> transport;

    /** @param transport options that overrule the URL's */
    BrokerDialer(String url, @Nullable String user, @Nullable String password, Map<String, Object> transport) {
        this.url = url;
        this.user = user;
        this.password = password;
        this.transport = transport;
    }

    /** Tries each server once. */
    BrokerSession open() throws Exception {
        TransportConfiguration[] listed = url.startsWith("vm:") ? new TransportConfiguration[0] : listed();
        if (listed.length == 0) {
            return open(ServerLocator::createSessionFactory);
        }
        BrokerChoice choice = BrokerChoice.of(url);
        Exception failure = null;
        for (BrokerChoice.Server server : choice.inOrder(listed)) {
            try {
                BrokerSession session = open(locator -> {
                    if (locator.isHA()) {
                        locator.addClusterTopologyListener(choice.backupLearner(server));
                    }
                    return locator.createSessionFactory(connector(server, listed[server.listed()]));
                });
                choice.choose(server);
                return session;
            } catch (ActiveMQSecurityException refusedByALiveBroker) {
                throw refusedByALiveBroker;
            } catch (Exception e) {
                // A backup that waits cannot be reached, so any other failure says more.
                failure = failure == null || failure instanceof ActiveMQNotConnectedException ? e : failure;
            }
        }
        throw requireNonNull(failure);
    }

    private TransportConfiguration[] listed() throws Exception {
        try (ServerLocator locator = ActiveMQClient.createServerLocator(url)) {
            return locator.getStaticTransportConfigurations();
        }
    }

    private BrokerSession open(Connecting connecting) throws Exception {
        ServerLocator locator = ActiveMQClient.createServerLocator(url);
        try {
            locator.setReconnectAttempts(0).setFailoverAttempts(0).setInitialConnectAttempts(1);
            if (!url.startsWith("vm:")) {
                keepAlive(locator);
            }
            return new BrokerSession(
                    locator,
                    connecting
                            .with(locator)
                            .createSession(user, password, false, false, false, false, locator.getAckBatchSize()));
        } catch (Exception e) {
            locator.close();
            throw e;
        }
    }

    private void keepAlive(ServerLocator locator) {
        if (!SETS_TTL.matcher(url).find()) {
            locator.setConnectionTTL(TTL_MILLIS);
        }
        // With fewer pings, the broker would drop a connection that is only idle.
        long longest = locator.getConnectionTTL() / PINGS_PER_TTL;
        long period = locator.getClientFailureCheckPeriod();
        if (longest > 0 && (period <= 0 || period > longest)) {
            locator.setClientFailureCheckPeriod(longest);
        }
    }

    private TransportConfiguration connector(BrokerChoice.Server server, TransportConfiguration listed) {
        Map<String, Object> params = new HashMap<>(listed.getParams());
        params.put(TransportConstants.HOST_PROP_NAME, server.host());
        params.put(TransportConstants.PORT_PROP_NAME, server.port());
        params.putIfAbsent(TransportConstants.NETTY_CONNECT_TIMEOUT, CONNECT_MILLIS);
        params.putAll(transport);
        return new TransportConfiguration(
                listed.getFactoryClassName(), params, listed.getName(), listed.getExtraParams());
    }
}
