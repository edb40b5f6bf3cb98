package waybill.connectors.remote;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Spool;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderTransport;
import waybill.delivery.Body;
import waybill.delivery.Courier;
import waybill.delivery.Parcel;
import waybill.delivery.work.Claim;
import waybill.delivery.work.Node;

/**
 * Puts files in a partner's folders exactly once, even if the partner takes each away at once. A file is uploaded under a
 * hidden name, and a marker on the bus's disk then says that it is whole; from then on, a hidden file that is missing has
 * been renamed into place.
 */
final class RemoteCourier implements Courier {
    /** The header of a send that holds its folder, below the partner's. */
    static final String FOLDER = "folder";

    private final Link link;
    private final Spool spool;
    private final Node node;
    private UploadMarkers markers;

    RemoteCourier(String partner, Surroundings surroundings) {
        this.link = new Link(partner, surroundings);
        this.spool = new Spool(surroundings.home());
        this.node = surroundings.database().node();
        this.markers = new UploadMarkers(surroundings.home().data().resolve("uploaded"), Claim.UNCONTESTED);
    }

    @Override
    public void sendUnder(Claim held) {
        markers = new UploadMarkers(markers.folder(), held);
    }

    @Override
    public @Nullable String send(String key, Parcel.Item item) {
        link.use((server, root) -> deliver(server, folderFor(server, root, item), key, item));
        return null;
    }

    @Override
    public void forget(String key, Parcel.Item item) throws IOException {
        Optional<String> upload = markers.find(key);
        if (upload.isPresent()) {
            markers.remove(upload.get());
        }
        String spooled = item.headers().get(FolderTransport.SPOOLED);
        if (spooled != null) {
            Files.deleteIfExists(spool.resolve(spooled));
        }
    }

    @Override
    public void close() {
        link.close();
    }

    /** Returns false if an earlier try has delivered it. */
    private boolean deliver(Server server, String folder, String key, Parcel.Item item) throws IOException {
        Optional<String> whole = markers.find(key);
        boolean uploaded = whole.isPresent();
        String upload = whole.orElse(UploadMarkers.uploadOf(key, node.id()));
        String hidden = folder + ".waybill-" + upload + ".part";
        markers.claim().confirm();
        if (!uploaded) {
            upload(server, hidden, item);
        } else if (server.stamp(hidden) == null) {
            return false;
        }
        String target = freeName(server, folder, item);
        if (!uploaded) {
            markers.add(upload);
        }
        // Also a marker that was found, since the try that made it may have ended before its sync.
        markers.sync();
        try {
            server.rename(hidden, target);
            return true;
        } catch (IOException e) {
            // A refusal may last for days, and a partner that tidies up meanwhile must not make the file count as sent.
            if (server.stamp(hidden) != null) {
                markers.remove(upload);
                markers.sync();
            }
            throw e;
        }
    }

    private void upload(Server server, String hidden, Parcel.Item item) throws IOException {
        String spooled = item.headers().get(FolderTransport.SPOOLED);
        Body body = spooled == null
                ? item.body()
                : Body.ofFile(spool.verified(spooled), Files.size(spool.resolve(spooled)), false);
        try (InputStream in = body.open()) {
            server.upload(hidden, in);
        }
        Server.Stamp stamp = server.stamp(hidden);
        if (stamp == null || stamp.size() != body.size()) {
            throw new IOException("The upload " + hidden + " is " + (stamp == null ? "gone" : "not whole")
                    + ". Ask the partner to leave hidden files alone, and to check its disk.");
        }
    }

    /** The url's own folder is never made: a mistake there would send files where nobody looks. */
    private static String folderFor(Server server, String root, Parcel.Item item) throws IOException {
        Link.requireFolder(server, root);
        String folder = root;
        for (String part : item.headers().getOrDefault(FOLDER, "").split("/", -1)) {
            if (!part.isEmpty()) {
                if (!server.isFolder(folder + part)) {
                    server.makeFolder(folder + part);
                }
                folder += part + "/";
            }
        }
        return folder;
    }

    /** Never replaces a file: the partner may not have had it yet. */
    private static String freeName(Server server, String folder, Parcel.Item item) throws IOException {
        String wanted = requireNonNull(item.headers().get(FolderTransport.FILE_NAME));
        String name = wanted;
        for (int copy = 1; server.stamp(folder + name) != null; copy++) {
            name = FolderTransport.otherName(wanted, item.messageId(), copy);
        }
        return folder + name;
    }
}
