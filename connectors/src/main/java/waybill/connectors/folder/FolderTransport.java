package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import waybill.connectors.Spool;
import waybill.delivery.Body;
import waybill.delivery.Parcel;
import waybill.delivery.Transport;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Claim;

/**
 * Writes parcels into a folder exactly once, even if their reader takes each file away at once. A parcel's files are
 * first written to a hidden folder, whose rename says that they are complete; from then on, a file that is missing there
 * has been moved into place.
 */
public final class FolderTransport implements Transport {
    public static final String SCHEME = "folder";
    /** The header of a send that holds the name of its file. */
    public static final String FILE_NAME = "name";

    /** The header that names its bytes in the spool, when they are not its body. */
    public static final String SPOOLED = "spooled";

    private static final String STAGING = ".waybill-";

    private final Path folder;
    private final Spool spool;
    private Claim claim = Claim.UNCONTESTED;

    public FolderTransport(Path folder, Spool spool) {
        this.spool = spool;
        this.folder = folder;
    }

    @Override
    public void sendUnder(Claim held) {
        claim = held;
    }

    @Override
    public void send(List<Parcel> parcels) throws IOException {
        claim.confirm();
        DurableFiles.createFolders(folder);
        for (Parcel parcel : parcels) {
            Path staged = stagingOf(parcel);
            if (DurableFiles.exists(staged)) {
                // The try that made it may have ended before its sync.
                DurableFiles.sync(folder);
            } else {
                stage(parcel, staged);
            }
            for (int i = 0; i < parcel.items().size(); i++) {
                Path file = staged.resolve(Integer.toString(i));
                if (DurableFiles.exists(file)) {
                    place(file, parcel.items().get(i));
                }
            }
            DurableFiles.sync(folder);
            DurableFiles.sync(staged);
        }
        // Behind a closed fence every file looks as if it had been moved.
        claim.confirm();
    }

    @Override
    public void forget(List<Parcel> parcels) throws IOException {
        for (Parcel parcel : parcels) {
            Files.deleteIfExists(stagingOf(parcel));
            for (Parcel.Item item : parcel.items()) {
                String spooled = item.headers().get(SPOOLED);
                if (spooled != null) {
                    Files.deleteIfExists(spool.resolve(spooled));
                }
            }
        }
    }

    @Override
    public void close() {
        // Nothing stays open between sends.
    }

    /** The name that a file gets when its own is taken. The first {@code copy} is 1. */
    public static String otherName(String name, long messageId, int copy) {
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return name.substring(0, dot) + "-" + messageId + (copy > 1 ? "-" + copy : "") + name.substring(dot);
    }

    private Path stagingOf(Parcel parcel) {
        return claim.fenced(folder.resolve(STAGING + parcel.id()));
    }

    private void stage(Parcel parcel, Path staged) throws IOException {
        Path partial = staged.resolveSibling(staged.getFileName() + ".part");
        if (!Files.isDirectory(partial)) {
            Files.createDirectory(partial);
        }
        for (int i = 0; i < parcel.items().size(); i++) {
            Parcel.Item item = parcel.items().get(i);
            Path file = partial.resolve(Integer.toString(i));
            String spooled = item.headers().get(SPOOLED);
            if (spooled == null) {
                write(item, file);
            } else {
                Spool.linkOrCopy(spool.verified(spooled), file);
            }
        }
        DurableFiles.move(partial, staged, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void write(Parcel.Item item, Path file) throws IOException {
        Body body = item.body();
        try (InputStream in = body.open()) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        }
        long size = Files.size(file);
        if (size != body.size() || !Body.ofFile(file, size, false).checksum().equals(body.checksum())) {
            throw new IOException("The file of message " + item.messageId() + " differs from its body: " + size + " of "
                    + body.size() + " bytes were written to " + file + ". Check that disk.");
        }
    }

    /** Never replaces a file: the reader may not have had it yet. */
    private void place(Path file, Parcel.Item item) throws IOException {
        String name = requireNonNull(item.headers().get(FILE_NAME));
        Path target = folder.resolve(name);
        for (int copy = 1; Files.exists(target, LinkOption.NOFOLLOW_LINKS); copy++) {
            target = folder.resolve(otherName(name, item.messageId(), copy));
        }
        Files.move(file, target);
    }
}
