package waybill.app.partners;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.ftplet.FtpException;
import org.apache.ftpserver.listener.Listener;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.apache.ftpserver.usermanager.impl.WritePermission;
import org.jspecify.annotations.Nullable;

/** A real FTP server. */
final class FtpTestServer implements PartnerServer {
    private final FtpServer server;
    private final Listener listener;
    private final String scheme;

    FtpTestServer(Path root) throws FtpException {
        this(root, null);
    }

    /** @param keystore turns on explicit TLS; it opens with {@link #PASSWORD} */
    FtpTestServer(Path root, @Nullable Path keystore) throws FtpException {
        ListenerFactory listening = new ListenerFactory();
        listening.setServerAddress("127.0.0.1");
        listening.setPort(0);
        if (keystore != null) {
            SslConfigurationFactory tls = new SslConfigurationFactory();
            tls.setKeystoreFile(keystore.toFile());
            tls.setKeystorePassword(PASSWORD);
            listening.setSslConfiguration(tls.createSslConfiguration());
        }
        BaseUser user = new BaseUser();
        user.setName(USER);
        user.setPassword(PASSWORD);
        user.setHomeDirectory(root.toString());
        user.setAuthorities(List.of(new WritePermission()));
        FtpServerFactory factory = new FtpServerFactory();
        factory.getUserManager().save(user);
        listener = listening.createListener();
        factory.addListener("default", listener);
        scheme = keystore == null ? "ftp" : "ftps";
        server = factory.createServer();
        server.start();
    }

    @Override
    public Map<String, String> settings(String partner) {
        String prefix = "partner." + partner;
        return Map.of(
                prefix + ".url", scheme + "://127.0.0.1:" + listener.getPort(),
                prefix + ".user", USER,
                prefix + ".password", PASSWORD);
    }

    @Override
    public void close() {
        server.stop();
    }
}
