package waybill.connectors.remote;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import waybill.connectors.PartnerCalls;
import waybill.connectors.Secrets;
import waybill.connectors.Surroundings;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** The way to a partner's server for one thread. It logs in when it must, and turns each failure into an outage. */
final class Link implements AutoCloseable {
    /** Servers and firewalls drop idle connections without a word. */
    private static final Duration TRUSTED_IDLE = Duration.ofSeconds(20);

    @FunctionalInterface
    interface Work<T> {
        /** @param root the folder of the partner's url, with a slash at its end */
        T on(Server server, String root) throws IOException;
    }

    private final String name;
    private final Surroundings surroundings;
    private final PartnerCalls calls = new PartnerCalls();
    private @Nullable Server server;
    private String root = "/";
    private long lastUse;

    Link(String name, Surroundings surroundings) {
        this.name = name;
        this.surroundings = surroundings;
    }

    <T> T use(Work<T> work) {
        Server open = login();
        try {
            return work.on(open, root);
        } catch (IOException | RuntimeException e) {
            disconnect();
            throw new OutageException(
                    "The exchange with the partner " + name + " failed. "
                            + Causes.sentence(
                                    RemoteNames.shown(requireNonNullElse(e.getMessage(), Causes.describe(e)))),
                    e);
        } finally {
            lastUse = System.nanoTime();
        }
    }

    /** @throws IOException that says what to do if it is not there */
    static void requireFolder(Server server, String folder) throws IOException {
        if (!server.isFolder(folder)) {
            throw new IOException("It has no folder " + folder + ". Have it made, or correct the url or the route.");
        }
    }

    @Override
    public void close() {
        disconnect();
        calls.close();
    }

    private Server login() {
        if (server != null && server.isOpen() && System.nanoTime() - lastUse < TRUSTED_IDLE.toNanos()) {
            return server;
        }
        disconnect();
        Partner partner = Partner.named(name, surroundings);
        try {
            Server opened = partner.scheme().equals("sftp")
                    ? SftpLogin.open(partner, calls.context())
                    : FtpLogin.open(partner, calls.context());
            root = partner.folder(opened.loginFolder());
            server = opened;
            return opened;
        } catch (OutageException explained) {
            throw explained;
        } catch (Exception e) {
            throw new OutageException(
                    "The partner " + name + " cannot be reached at " + partner.server() + ": "
                            + Secrets.mask(Causes.describe(e)) + " Check the server and the settings "
                            + partner.key("*") + ".",
                    e);
        }
    }

    private void disconnect() {
        if (server != null) {
            server.close();
            server = null;
        }
    }
}
