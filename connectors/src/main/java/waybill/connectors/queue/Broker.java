package waybill.connectors.queue;

import java.util.HashMap;
import java.util.Map;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.api.core.client.ActiveMQClient;
import org.apache.activemq.artemis.api.core.client.ClientSessionFactory;
import org.apache.activemq.artemis.api.core.client.ServerLocator;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Keystore;
import waybill.connectors.Secrets;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** How to reach a broker. Nothing connects until a session is opened. */
public final class Broker {
    /** For routes that are loaded but not run. No broker has this address. */
    public static final Broker NONE = new Broker("vm://" + Integer.MAX_VALUE, null, null);

    private final String url;
    private final @Nullable String user;
    private final @Nullable String password;

    private final Map<String, Object> transport = new HashMap<>();

    public Broker(String url, @Nullable String user, @Nullable String password) {
        this.url = url;
        this.user = user;
        this.password = password;
    }

    /** Over TLS, to the server that shows this keystore's certificate, whatever name is on it. */
    public Broker trusting(Keystore store) {
        Broker secure = new Broker(url, user, password);
        secure.transport.putAll(Map.of(
                "sslEnabled",
                true,
                "verifyHost",
                false,
                "trustStorePath",
                store.file().toString(),
                "trustStorePassword",
                store.password()));
        return secure;
    }

    /** A session whose sends and acknowledgements take effect when it commits. */
    public BrokerSession open() {
        ServerLocator locator = null;
        try {
            locator = ActiveMQClient.createServerLocator(url);
            for (TransportConfiguration server : locator.getStaticTransportConfigurations()) {
                server.getParams().putAll(transport);
            }
            ClientSessionFactory connection = locator.createSessionFactory();
            return new BrokerSession(
                    locator,
                    connection.createSession(user, password, false, false, false, false, locator.getAckBatchSize()));
        } catch (Exception e) {
            if (locator != null) {
                locator.close();
            }
            throw outage(e);
        }
    }

    /** The address without its options, which may hold passwords. */
    @Override
    public String toString() {
        return isEmbedded() ? "the embedded broker" : "the broker at " + url.replaceAll("\\?[^,)]*|(?<=//)[^/@]*@", "");
    }

    public OutageException outage(Exception failure) {
        if (failure instanceof OutageException outage) {
            return outage;
        }
        String name = "T" + toString().substring(1);
        String words = Secrets.mask(Causes.describe(failure)).replaceAll("AMQ\\d+: ", "");
        if (!(failure instanceof ActiveMQException artemis)) {
            return new OutageException(name + " failed: " + words, failure);
        }
        return new OutageException(
                switch (artemis.getType()) {
                    case NOT_CONNECTED,
                            DISCONNECTED,
                            CONNECTION_TIMEDOUT,
                            OBJECT_CLOSED,
                            UNBLOCKED,
                            REMOTE_DISCONNECT,
                            TRANSACTION_OUTCOME_UNKNOWN,
                            TRANSACTION_ROLLED_BACK,
                            SESSION_CREATION_REJECTED -> name + " is down, or cannot be reached.";
                    case SECURITY_EXCEPTION -> name + " refused the user or the password: " + words;
                    case ADDRESS_FULL ->
                        name
                                + (isEmbedded()
                                        ? " takes no messages, because its disk is nearly full."
                                        : " is full, and refuses messages.");
                    case DUPLICATE_METADATA -> name + " still holds a connection that broke during a send.";
                    default -> name + " failed: " + words;
                },
                failure);
    }

    private boolean isEmbedded() {
        return url.startsWith("vm:");
    }
}
