package waybill.connectors.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.jcraft.jsch.HostKey;
import com.jcraft.jsch.HostKeyRepository;
import com.jcraft.jsch.UserInfo;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Accepts one host key, learns no other, and remembers those that it has refused. */
final class PinnedHostKey implements HostKeyRepository {
    private final String fingerprint;
    private final Map<String, String> refusedByKind = new LinkedHashMap<>();
    private boolean matched;

    PinnedHostKey(String fingerprint) {
        this.fingerprint = fingerprint;
    }

    boolean hasMatched() {
        return matched;
    }

    List<String> refused() {
        return List.copyOf(refusedByKind.values());
    }

    /** @param algorithms between commas, as is the result */
    String notYetShown(String algorithms) {
        return Stream.of(algorithms.split(","))
                .filter(name -> !name.contains("-cert-"))
                .filter(name -> !refusedByKind.containsKey(name.startsWith("rsa-") ? "ssh-rsa" : name))
                .collect(joining(","));
    }

    @Override
    public int check(String host, byte[] key) {
        String shown = Partner.fingerprint(key);
        if (shown.equals(fingerprint)) {
            matched = true;
            return OK;
        }
        // A key starts with the length and the name of its kind.
        refusedByKind.put(new String(key, Integer.BYTES, ByteBuffer.wrap(key).getInt(), UTF_8), shown);
        return NOT_INCLUDED;
    }

    @Override
    public void add(HostKey key, UserInfo user) {
        // Only the settings say whom to trust.
    }

    @Override
    public void remove(String host, String type) {
        // Only the settings say whom to trust.
    }

    @Override
    public void remove(String host, String type, byte[] key) {
        // Only the settings say whom to trust.
    }

    @Override
    public String getKnownHostsRepositoryID() {
        return "the settings";
    }

    @Override
    public HostKey[] getHostKey() {
        return new HostKey[0];
    }

    @Override
    public HostKey[] getHostKey(String host, String type) {
        return getHostKey();
    }
}
