package waybill.app.partners;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** A real SFTP server, with two host keys as is usual. */
final class SftpServer implements PartnerServer {
    private final SshServer server = SshServer.setUpDefaultServer();
    private final SftpSubsystemFactory sftp = new SftpSubsystemFactory();
    private final KeyPair preferredKey = newKey("EC", 256);
    private final KeyPair otherKey = newKey("RSA", 2048);
    private final KeyPair userKey = newKey("RSA", 2048);

    SftpServer(Path root) throws IOException, GeneralSecurityException {
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(KeyPairProvider.wrap(preferredKey, otherKey));
        server.setPasswordAuthenticator((user, password, session) -> user.equals(USER) && password.equals(PASSWORD));
        server.setPublickeyAuthenticator((user, key, session) -> KeyUtils.compareKeys(key, userKey.getPublic()));
        server.setFileSystemFactory(new VirtualFileSystemFactory(root));
        server.setSubsystemFactories(List.of(sftp));
        server.start();
    }

    @Override
    public Map<String, String> settings(String partner) {
        String prefix = "partner." + partner;
        return Map.of(
                prefix + ".url",
                "sftp://127.0.0.1:" + server.getPort() + "/",
                prefix + ".user",
                USER,
                prefix + ".password",
                PASSWORD,
                prefix + ".host-key",
                fingerprint());
    }

    String fingerprint() {
        return KeyUtils.getFingerPrint(preferredKey.getPublic());
    }

    /** The host key that a client is not shown unless it asks, as an OpenSSH line. */
    String otherHostKey() {
        return PublicKeyEntry.toString(otherKey.getPublic());
    }

    /** The text of a private key file that lets the user in. */
    String privateKey() {
        return "-----BEGIN PRIVATE KEY-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'})
                        .encodeToString(userKey.getPrivate().getEncoded())
                + "\n-----END PRIVATE KEY-----\n";
    }

    void listen(SftpEventListener listener) {
        sftp.addSftpEventListener(listener);
    }

    /** Makes the folder a mailbox, which removes a file when its reader closes it. */
    void removeOnceRead(String folder) {
        listen(new SftpEventListener() {
            @Override
            public void closed(ServerSession session, String id, Handle handle, Throwable thrown) throws IOException {
                if (handle instanceof FileHandle && handle.getFile().startsWith(folder)) {
                    Files.delete(handle.getFile());
                }
            }
        });
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }

    private static KeyPair newKey(String kind, int bits) throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(kind);
        generator.initialize(bits);
        return generator.generateKeyPair();
    }
}
