package waybill.connectors.queue;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.activemq.artemis.api.core.ActiveMQException;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Keystore;
import waybill.connectors.Names;
import waybill.connectors.Secrets;
import waybill.connectors.queue.internal.DirectSend;
import waybill.delivery.internal.Internal;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** How to reach a broker. Nothing connects until a session is opened. */
public final class Broker {
    /** For routes that are loaded but not run. No broker has this address. */
    public static final Broker NONE = new Broker("vm://" + Integer.MAX_VALUE, null, null);

    private static final Pattern SERVER = Pattern.compile("(?:^|[(,#])\\s*(\\w+://)(?:[^/@?]*@)?([\\w.:\\[\\]-]+)");

    private final String url;
    private final @Nullable String user;
    private final @Nullable String password;

    private final Map<String, Object> transport = new HashMap<>();
    private @Nullable String settingsName;
    private @Nullable DirectSend directSend;

    public Broker(String url, @Nullable String user, @Nullable String password) {
        this.url = url;
        this.user = user;
        this.password = password;
    }

    /** One that runs in this process. */
    @Internal
    public Broker(String url, String user, String password, DirectSend directSend) {
        this(url, user, password);
        this.directSend = directSend;
    }

    /** One that the settings bind a name to. */
    public static Broker named(Names names, String name) {
        String prefix = "broker." + name;
        Broker broker = new Broker(
                names.require(prefix + ".url"),
                names.setting(prefix + ".user").orElse(null),
                names.setting(prefix + ".password").orElse(null));
        broker.settingsName = name;
        return broker;
    }

    /** Makes a client of another kind for the same broker. */
    @FunctionalInterface
    public interface Client<T> {
        T of(String url, @Nullable String user, @Nullable String password);
    }

    public <T> T describeTo(Client<T> client) {
        return client.of(url, user, password);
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
        try {
            return new BrokerDialer(url, user, password, transport).open();
        } catch (Exception e) {
            throw outage(e);
        }
    }

    /** The address without its options, which may hold passwords. */
    @Override
    public String toString() {
        if (isEmbedded()) {
            return "the embedded broker";
        }
        String servers = SERVER.matcher(url)
                .results()
                .map(server -> server.group(1) + server.group(2))
                .collect(joining(" or "));
        return servers.isEmpty() ? "the broker" : "the broker at " + servers;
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
                    case SECURITY_EXCEPTION ->
                        name
                                + (words.contains("permission")
                                        ? " denies its user a right: " + words
                                                + ". Grant it in the broker's security-settings."
                                        : " refused the user or the password: " + words);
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

    /** Null unless it runs in this process. */
    @Nullable
    DirectSend directSend() {
        return directSend;
    }

    /** Null for the bus's own. */
    @Internal
    public @Nullable String settingsName() {
        return settingsName;
    }

    @Internal
    public boolean isEmbedded() {
        return url.startsWith("vm:");
    }
}
