package waybill.standins;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** The vendor: an SFTP server, and the clerk who acknowledges what arrives on it. */
public final class Vendor implements AutoCloseable {
    private final Path root;
    private final String password = UUID.randomUUID().toString();
    private final KeyPair hostKey = KeyPairGenerator.getInstance("EC").generateKeyPair();
    private final SshServer server = SshServer.setUpDefaultServer();

    public Vendor(Path root) throws IOException, GeneralSecurityException {
        this.root = root;
        Files.createDirectories(root.resolve("orders"));
        Files.createDirectories(root.resolve("acknowledgements"));
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
        server.setPasswordAuthenticator((user, given, session) -> password.equals(given));
        server.setFileSystemFactory(new VirtualFileSystemFactory(root.toAbsolutePath()));
        server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
        server.start();
    }

    public Map<String, String> settings() {
        return Map.of(
                "partner.vendor-files.url",
                "sftp://127.0.0.1:" + server.getPort() + "/",
                "partner.vendor-files.password",
                password,
                "partner.vendor-files.host-key",
                KeyUtils.getFingerPrint(hostKey.getPublic()));
    }

    /** Takes away the orders that have arrived, and returns their text. */
    public List<String> acknowledge(LocalDate shipDate) throws IOException {
        List<String> taken = new ArrayList<>();
        try (DirectoryStream<Path> orders = Files.newDirectoryStream(root.resolve("orders"), "order-*.csv")) {
            for (Path order : orders) {
                String number = String.valueOf(order.getFileName()).replaceAll("^order-|\\.csv$|[^\\w-]", "");
                taken.add(Files.readString(order));
                Path draft = Files.writeString(
                        root.resolve("draft"),
                        "<Acknowledgement PurchaseOrderNumber=\"" + number + "\" ShipDate=\"" + shipDate + "\"/>");
                Files.move(draft, root.resolve("acknowledgements/" + number + ".xml"), StandardCopyOption.ATOMIC_MOVE);
                Files.delete(order);
            }
        }
        return taken;
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }
}
