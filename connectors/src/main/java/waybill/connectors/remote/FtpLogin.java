package waybill.connectors.remote;

import static java.util.Objects.requireNonNullElse;
import static waybill.connectors.remote.RemoteNames.fromWire;
import static waybill.connectors.remote.RemoteNames.toWire;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.component.file.remote.FtpConfiguration;
import org.apache.camel.component.file.remote.FtpEndpoint;
import org.apache.camel.component.file.remote.FtpOperations;
import org.apache.camel.component.file.remote.FtpsOperations;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPClientConfig;
import org.apache.commons.net.ftp.FTPFile;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A login by FTP, or by FTP with explicit TLS. It is passive and binary. */
final class FtpLogin implements Server {
    private static final Logger LOG = LoggerFactory.getLogger(FtpLogin.class);

    private final FTPClient client;
    private String loginFolder = "/";

    private FtpLogin(FTPClient client) {
        this.client = client;
    }

    static Server open(Partner partner, CamelContext camel) throws IOException, GeneralSecurityException {
        int timeout = Math.toIntExact(partner.timeout().toMillis());
        @SuppressWarnings("unchecked") // Camel has no FtpEndpoint of another type.
        FtpEndpoint<FTPFile> endpoint = camel.getEndpoint(
                partner.server() + "?passiveMode=true&binary=true&maximumReconnectAttempts=0&reconnectDelay=10",
                FtpEndpoint.class);
        endpoint.setSoTimeout(timeout);
        FtpConfiguration configuration = endpoint.getConfiguration();
        configuration.setUsername(toWire(partner.user()));
        partner.password().map(RemoteNames::toWire).ifPresent(configuration::setPassword);
        FtpOperations operations = partner.scheme().equals("ftps")
                ? new FtpsOperations(verifying(partner), null)
                : new FtpOperations(new FTPClient(), null);
        operations.setEndpoint(endpoint);
        FTPClient client = operations.getClient();
        client.setControlEncoding(RemoteNames.WIRE.name());
        // With no system named, the server is asked for the form of its listings.
        FTPClientConfig listings = new FTPClientConfig("");
        listings.setUnparseableEntries(true);
        client.configure(listings);
        client.setConnectTimeout(timeout);
        client.setDataTimeout(partner.timeout());
        FtpLogin login = new FtpLogin(client);
        try {
            operations.connect(configuration, null);
            login.loginFolder = fromWire(requireNonNullElse(client.printWorkingDirectory(), "/"));
            return login;
        } catch (IOException | RuntimeException e) {
            login.close();
            throw e;
        }
    }

    /** Left to itself, the client accepts any certificate that has not expired. */
    private static FTPSClient verifying(Partner partner) throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(partner.truststore().orElse(null));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        FTPSClient client = new FTPSClient(false, tls);
        client.setEndpointCheckingEnabled(true);
        return client;
    }

    @Override
    public boolean isOpen() {
        return client.isConnected();
    }

    @Override
    public String loginFolder() {
        return loginFolder;
    }

    @Override
    public boolean isFolder(String path) throws IOException {
        return found(client.changeWorkingDirectory(toWire(path)), "enter " + path);
    }

    @Override
    public void makeFolder(String path) throws IOException {
        require(client.makeDirectory(toWire(path)), "make the folder " + path);
    }

    @Override
    public List<Entry> list(String folder) throws IOException {
        require(client.changeWorkingDirectory(toWire(folder)), "enter " + folder);
        FTPFile[] files = client.hasFeature("MLST") ? client.mlistDir() : client.listFiles();
        require(FTPReply.isPositiveCompletion(client.getReplyCode()), "list " + folder);
        return Stream.of(files).map(FtpLogin::entry).toList();
    }

    private static Entry entry(FTPFile file) {
        if (!file.isValid() || file.getName() == null) {
            return new Entry(fromWire(file.getRawListing()), Kind.UNREADABLE);
        }
        Kind kind = file.isFile() ? Kind.FILE : Kind.SPECIAL;
        return new Entry(fromWire(file.getName()), file.isDirectory() ? Kind.FOLDER : kind);
    }

    /** Asked for by name, since a listing may leave out hidden files, and gives times only to the minute. */
    @Override
    public @Nullable Stamp stamp(String path) throws IOException {
        String size = client.getSize(toWire(path));
        if (!found(client.getReplyCode() == FTPReply.FILE_STATUS, "look at " + path)) {
            return null;
        }
        Instant modified = client.mdtmInstant(toWire(path));
        return new Stamp(Long.parseLong(size.strip()), modified == null ? 0 : modified.toEpochMilli());
    }

    @Override
    public boolean download(String path, OutputStream out) throws IOException {
        return found(client.retrieveFile(toWire(path), out), "read " + path);
    }

    @Override
    public void upload(String path, InputStream in) throws IOException {
        require(client.storeFile(toWire(path), in), "write " + path);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        require(client.rename(toWire(from), toWire(to)), "rename a file to " + to);
    }

    @Override
    public void delete(String path) throws IOException {
        require(client.deleteFile(toWire(path)), "delete " + path);
    }

    @Override
    public void close() {
        try {
            client.disconnect();
        } catch (IOException e) {
            LOG.debug("Closing an FTP connection failed", e);
        }
    }

    private boolean found(boolean done, String action) throws IOException {
        require(done || client.getReplyCode() == FTPReply.FILE_UNAVAILABLE, action);
        return done;
    }

    private void require(boolean done, String action) throws IOException {
        if (!done) {
            throw new IOException("Could not " + action + ": "
                    + fromWire(client.getReplyString()).strip());
        }
    }
}
