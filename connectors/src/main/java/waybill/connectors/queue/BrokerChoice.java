package waybill.connectors.queue;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.api.core.client.ClusterTopologyListener;
import org.apache.activemq.artemis.api.core.client.TopologyMember;
import org.apache.activemq.artemis.core.remoting.impl.netty.TransportConstants;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Which of a URL's servers this process uses. It stays with one for as long as that answers, because each broker of a
 * cluster knows only the duplicate ids that it was sent.
 */
final class BrokerChoice {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerChoice.class);

    /** Routes make their own {@link Broker} objects, again at each reload, and all must agree. */
    private static final Map<String, BrokerChoice> BY_URL = new ConcurrentHashMap<>();

    /** @param listed the position of the URL's entry whose options, such as TLS, apply to it */
    record Server(int listed, String host, int port) {
        static Server of(int listed, TransportConfiguration connector) {
            Map<String, Object> params = connector.getParams();
            Object port = params.getOrDefault(TransportConstants.PORT_PROP_NAME, TransportConstants.DEFAULT_PORT);
            return new Server(
                    listed,
                    params.getOrDefault(TransportConstants.HOST_PROP_NAME, TransportConstants.DEFAULT_HOST)
                            .toString(),
                    Integer.parseInt(port.toString()));
        }

        boolean isAt(Server other) {
            return new InetSocketAddress(host, port).equals(new InetSocketAddress(other.host, other.port));
        }
    }

    private final Map<Server, Server> backups = new HashMap<>();
    private @Nullable Server chosen;

    private BrokerChoice() {}

    static BrokerChoice of(String url) {
        return BY_URL.computeIfAbsent(url, unused -> new BrokerChoice());
    }

    /** The one in use, and then the list from its start. Each is followed by its backup, which has its messages. */
    synchronized Set<Server> inOrder(TransportConfiguration[] listed) {
        Set<Server> servers = new LinkedHashSet<>();
        addWithBackup(chosen, servers);
        for (int i = 0; i < listed.length; i++) {
            addWithBackup(Server.of(i, listed[i]), servers);
        }
        return servers;
    }

    synchronized void choose(Server server) {
        if (chosen == null ? server.listed() > 0 : !chosen.equals(server)) {
            LOG.info("Now using the broker at {}:{}", server.host(), server.port());
        }
        chosen = server;
    }

    /** Remembers the backup that this server announces for itself. The rest of its cluster is of no use. */
    ClusterTopologyListener backupLearner(Server server) {
        return new ClusterTopologyListener() {
            @Override
            public void nodeUP(TopologyMember member, boolean last) {
                if (hasHost(member.getPrimary())
                        && hasHost(member.getBackup())
                        && server.isAt(Server.of(server.listed(), member.getPrimary()))) {
                    learn(server, Server.of(server.listed(), member.getBackup()));
                }
            }

            @Override
            public void nodeDown(long event, String node) {
                // This is when the backup is needed, so it is not forgotten.
            }
        };
    }

    private synchronized void learn(Server server, Server backup) {
        if (!backup.equals(backups.put(server, backup))) {
            LOG.info(
                    "The broker at {}:{} has a backup at {}:{}",
                    server.host(),
                    server.port(),
                    backup.host(),
                    backup.port());
        }
    }

    /** Until the login, a broker announces a placeholder with no address, which would read as localhost. */
    private static boolean hasHost(@Nullable TransportConfiguration connector) {
        return connector != null && connector.getParams().containsKey(TransportConstants.HOST_PROP_NAME);
    }

    private void addWithBackup(@Nullable Server first, Set<Server> servers) {
        Server next = first;
        while (next != null && servers.add(next)) {
            next = backups.get(next);
        }
    }
}
