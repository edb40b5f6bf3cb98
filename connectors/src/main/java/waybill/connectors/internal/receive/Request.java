package waybill.connectors.internal.receive;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Origin;
import waybill.delivery.store.Database;

/** One request, between the thread that holds its sender's connection and the source that commits it. */
public final class Request implements Arrival {
    private static final String SOURCE = "request to /receive/";

    /** How its wait ended. */
    public sealed interface End {}

    /** @param result null if it has yet to be read from the record */
    public record Committed(long messageId, @Nullable Result result) implements End {}

    /** @param inDoubt whether it may have been committed all the same */
    public record Refused(boolean inDoubt) implements End {}

    final CompletableFuture<End> end = new CompletableFuture<>();

    private final long since = System.nanoTime();
    private final String path;
    private final String account;
    private final Body body;
    private final Map<String, String> headers;
    private final String key;
    private final @Nullable String fingerprint;

    /** Whether the last batch that took it has made a message of it, and so did not know its key. */
    volatile boolean routed;

    /** @param senderKey what the sender calls this request and its repeats, if anything */
    public Request(String path, String account, @Nullable String senderKey, Body body, Map<String, String> headers) {
        this.path = path;
        this.account = account;
        this.body = body;
        this.headers = new TreeMap<>(headers);
        this.headers.put(ReceivingEndpoint.ACCOUNT, account);
        // Here, so that it is not left to the one thread that routes all requests.
        String checksum = body.checksum();
        if (senderKey == null) {
            key = "r" + Long.toHexString(System.currentTimeMillis()) + "." + UUID.randomUUID();
            fingerprint = null;
        } else {
            // A repeat is the same arrival, so it finds the first message in any state, on any node.
            key = "k" + Body.of(path + " " + account + " " + senderKey).checksum();
            // This tells a repeat from another use of the key, and is still known after retention.
            fingerprint = Origin.SENDER_KEY + Body.of(key + checksum).checksum();
        }
    }

    static boolean isSourceOf(Origin origin) {
        return origin.source().startsWith(SOURCE);
    }

    String path() {
        return path;
    }

    boolean isOlderThan(Duration age) {
        return System.nanoTime() - since > age.toNanos();
    }

    /** Whether it would be recognised if it came again. */
    public boolean isRepeatable() {
        return fingerprint != null;
    }

    /** Whether the message that it was committed as was made of another body under the same key. */
    public boolean differsFrom(long messageId, Database database) {
        if (fingerprint == null || routed) {
            return false;
        }
        String first =
                database.read(sql -> Messages.trace(sql, messageId)).origin().fingerprint();
        return first != null && !first.equals(fingerprint);
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public String name() {
        return path + " from " + account;
    }

    @Override
    public String source() {
        return SOURCE + path;
    }

    @Override
    public Body body() {
        return body;
    }

    @Override
    public Map<String, String> headers() {
        return headers;
    }

    @Override
    public @Nullable String fingerprint() {
        return fingerprint;
    }

    /** The delivery path asks this last before it commits a new message. */
    @Override
    public boolean isUnchanged() {
        routed = true;
        return true;
    }
}
