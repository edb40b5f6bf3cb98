package waybill.connectors.remote;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.JSchException;
import com.jcraft.jsch.Session;
import com.jcraft.jsch.SftpATTRS;
import com.jcraft.jsch.SftpException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.component.file.remote.SftpEndpoint;
import org.apache.camel.component.file.remote.SftpOperations;
import org.jspecify.annotations.Nullable;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** A login by SFTP. */
final class SftpLogin implements Server {
    private static final String HOST_KEY_KINDS = "server_host_key";
    private static final int TYPE_BITS = 0xF000;

    @FunctionalInterface
    private interface Command {
        void run() throws SftpException;
    }

    /** Camel pins a host only by a known_hosts file, so its session is taken before it connects. */
    private static final class Sessions extends SftpOperations {
        Session unconnected(SftpEndpoint endpoint) throws JSchException {
            setEndpoint(endpoint);
            return createSession(endpoint.getConfiguration());
        }
    }

    private final Session session;
    private final ChannelSftp channel;
    private final String loginFolder;

    private SftpLogin(Session session, int timeout) throws JSchException, SftpException {
        this.session = session;
        this.channel = (ChannelSftp) session.openChannel("sftp");
        channel.connect(timeout);
        channel.setFilenameEncoding(RemoteNames.WIRE);
        this.loginFolder = RemoteNames.fromWire(channel.getHome());
    }

    static Server open(Partner partner, CamelContext camel) throws JSchException, SftpException {
        int timeout = Math.toIntExact(partner.timeout().toMillis());
        SftpEndpoint endpoint = camel.getEndpoint(
                partner.server() + "?strictHostKeyChecking=yes&useUserKnownHostsFile=false&serverAliveCountMax=0"
                        + "&preferredAuthentications=publickey,password,keyboard-interactive&soTimeout=" + timeout,
                SftpEndpoint.class);
        SftpConfiguration login = endpoint.getConfiguration();
        login.setUsername(partner.user());
        partner.password().ifPresent(login::setPassword);
        partner.password().ifPresent(login::setPrivateKeyPassphrase);
        partner.privateKey().map(Path::toString).ifPresent(login::setPrivateKeyFile);
        Session session = connect(partner, endpoint, timeout);
        try {
            return new SftpLogin(session, timeout);
        } catch (JSchException | SftpException e) {
            session.disconnect();
            throw e;
        }
    }

    /** A server has a key of each kind and shows one, so it is asked for its others before it is refused. */
    private static Session connect(Partner partner, SftpEndpoint endpoint, int timeout) throws JSchException {
        PinnedHostKey pin = new PinnedHostKey(partner.hostKey());
        while (true) {
            Session session = new Sessions().unconnected(endpoint);
            session.setHostKeyRepository(pin);
            session.setConfig(HOST_KEY_KINDS, pin.notYetShown(session.getConfig(HOST_KEY_KINDS)));
            // One try, so that a wrong password does not lock the account sooner than it must.
            session.setConfig("NumberOfPasswordPrompts", "1");
            int refused = pin.refused().size();
            try {
                session.connect(timeout);
                return session;
            } catch (JSchException e) {
                if (pin.hasMatched() || pin.refused().isEmpty()) {
                    throw e;
                }
                if (pin.refused().size() == refused) {
                    throw new OutageException(
                            "The partner " + partner.name() + " showed the host key "
                                    + String.join(" and ", pin.refused())
                                    + ", not the one in " + partner.key("host-key")
                                    + ". Ask the partner whether its key has changed before you change the setting.",
                            e);
                }
            }
        }
    }

    @Override
    public boolean isOpen() {
        return session.isConnected() && channel.isConnected();
    }

    @Override
    public String loginFolder() {
        return loginFolder;
    }

    @Override
    public boolean isFolder(String path) throws IOException {
        SftpATTRS attributes = attributes(path);
        return attributes != null && attributes.isDir();
    }

    @Override
    public void makeFolder(String path) throws IOException {
        run("make the folder " + path, () -> channel.mkdir(RemoteNames.toWire(path)));
    }

    @Override
    public List<Entry> list(String folder) throws IOException {
        List<Entry> entries = new ArrayList<>();
        run(
                "list " + folder,
                () -> channel.ls(literal(folder), entry -> {
                    entries.add(new Entry(RemoteNames.fromWire(entry.getFilename()), kind(entry.getAttrs())));
                    return ChannelSftp.LsEntrySelector.CONTINUE;
                }));
        return entries;
    }

    @Override
    public @Nullable Stamp stamp(String path) throws IOException {
        SftpATTRS attributes = attributes(path);
        return attributes == null
                ? null
                : new Stamp(attributes.getSize(), Integer.toUnsignedLong(attributes.getMTime()) * 1000);
    }

    @Override
    public boolean download(String path, OutputStream out) throws IOException {
        try {
            channel.get(literal(path), out);
            return true;
        } catch (SftpException e) {
            if (e.id == ChannelSftp.SSH_FX_NO_SUCH_FILE || e.id == ChannelSftp.SSH_FX_PERMISSION_DENIED) {
                return false;
            }
            throw failure("read " + path, e);
        }
    }

    @Override
    public void upload(String path, InputStream in) throws IOException {
        run("write " + path, () -> channel.put(in, literal(path)));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        run("rename a file to " + to, () -> channel.rename(literal(from), literal(to)));
    }

    @Override
    public void delete(String path) throws IOException {
        run("delete " + path, () -> channel.rm(literal(path)));
    }

    @Override
    public void close() {
        session.disconnect();
    }

    private @Nullable SftpATTRS attributes(String path) throws IOException {
        try {
            return channel.stat(literal(path));
        } catch (SftpException e) {
            if (e.id == ChannelSftp.SSH_FX_NO_SUCH_FILE) {
                return null;
            }
            throw failure("look at " + path, e);
        }
    }

    /** A server need not state a type, and some that have no real file system do not. */
    private static Kind kind(SftpATTRS attributes) {
        if (attributes.isDir()) {
            return Kind.FOLDER;
        }
        return attributes.isReg() || (attributes.getPermissions() & TYPE_BITS) == 0 ? Kind.FILE : Kind.SPECIAL;
    }

    private static void run(String action, Command command) throws IOException {
        try {
            command.run();
        } catch (SftpException e) {
            throw failure(action, e);
        }
    }

    private static IOException failure(String action, SftpException e) {
        return new IOException("Could not " + action + ": " + Causes.describe(e), e);
    }

    /** JSch reads a path as a glob. */
    private static String literal(String path) {
        return RemoteNames.toWire(path).replaceAll("[\\\\*?]", "\\\\$0");
    }
}
