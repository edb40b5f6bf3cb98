package waybill.app.bus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import waybill.app.settings.Setting;
import waybill.connectors.Archive;
import waybill.connectors.Secrets;
import waybill.delivery.Tally;
import waybill.delivery.internal.Troubles;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.nodes.SharedNode;
import waybill.delivery.store.Database;
import waybill.delivery.work.Health;
import waybill.delivery.work.Node;

/** Makes a process one of the nodes of its database, and says what the others are told of it. */
final class NodeLink implements AutoCloseable {
    private final String name;
    private final Health health;
    private final SharedNode node;
    private volatile Tally tally = new Tally();
    private volatile @Nullable String console;

    private NodeLink(Site site, Database database, Health health, String name) throws IOException {
        this.name = name;
        this.health = health;
        this.node = new SharedNode(
                database,
                new Archive(site.home().archive()).scratchFolder(),
                site.settings().get(Setting.NODE_TAKEOVER),
                health,
                this::report);
    }

    static NodeLink ofBus(Site site, Database database, Health health, HomeLock lock) throws IOException {
        String name = site.settings().find(Setting.NODE_NAME).orElseGet(() -> host() + "-" + lock.slot());
        NodeLink link = new NodeLink(site, database, health, name);
        // Whoever wrote this held the same lock, and so has ended.
        Path lastId = lock.folder().resolve("node.id");
        if (Files.exists(lastId)) {
            link.node.bury(Files.readString(lastId));
        }
        link.node.join();
        DurableFiles.write(lastId, link.node.id().getBytes(UTF_8));
        return link;
    }

    static NodeLink ofCommand(Site site, Database database, Health health) throws IOException {
        NodeLink link = new NodeLink(site, database, health, "a command on " + host());
        link.node.join();
        return link;
    }

    void announce(Tally handled, @Nullable String consoleUrl) {
        tally = handled;
        console = consoleUrl;
    }

    @Override
    public void close() throws IOException {
        node.close();
    }

    private Node.Report report() {
        return new Node.Report(
                name,
                console,
                tally.total(),
                tally.parked(),
                health.troubles().stream()
                        .map(trouble -> Troubles.toStored(Troubles.masked(trouble, Secrets::mask)))
                        .toList());
    }

    private static String host() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException unnamed) {
            return "node";
        }
    }
}
