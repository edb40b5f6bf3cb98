package waybill.connectors.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Surroundings;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.work.Causes;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Takes the files that are dropped into a folder, and archives them once they are on record. */
public final class FolderSource implements Source<Arrival> {
    /** The header with the name of the subfolder that a file was in. */
    public static final String SUBFOLDER = "WaybillFolder";

    private static final Logger LOG = LoggerFactory.getLogger(FolderSource.class);
    private static final long SYNCED_ABOVE_BYTES = 64 << 10;
    private static final Duration SETTLE_POLL = Duration.ofMillis(100);

    private final FolderRules rules;
    private final Surroundings surroundings;
    private final String name;
    private final FolderScanner scanner;
    private final FolderWatch watch;
    private final GrowthWatch growth;
    private final FileClaims claims;
    private final Archiving archiving;
    private final Deque<FolderScanner.Found> ready = new ArrayDeque<>();
    private final Deque<List<FileArrival>> inHand = new ArrayDeque<>();

    public FolderSource(Path folder, FolderRules rules, Surroundings surroundings) {
        this(folder, rules, false, surroundings);
    }

    /** @param withSubfolders whether it also takes the files of the folders one level down */
    public FolderSource(Path folder, FolderRules rules, boolean withSubfolders, Surroundings surroundings) {
        this.rules = rules;
        this.surroundings = surroundings;
        this.name = "folder " + surroundings.home().show(folder);
        this.scanner = new FolderScanner(folder, rules, withSubfolders, surroundings);
        this.watch = new FolderWatch(folder);
        this.growth = new GrowthWatch(surroundings);
        this.claims = new FileClaims(surroundings.database().node(), name);
        this.archiving = new Archiving(rules, surroundings.archive(), claims, growth);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Arrival> take() throws IOException {
        Optional<GrowthWatch.Changed> changed = growth.next();
        if (changed.isPresent()) {
            Path file = surroundings.archive().resolve(changed.get().archived());
            Body body = Body.ofFile(file, changed.get().now().size(), false);
            inHand.add(List.of());
            return List.of(new ChangedFile(changed.get(), name, body));
        }
        if (ready.isEmpty()) {
            claims.newScan();
            ready.addAll(scanner.scan());
        }
        List<FileArrival> batch = new ArrayList<>();
        while (batch.isEmpty() && !ready.isEmpty()) {
            for (FolderScanner.Found file : claims.claim(nextReady())) {
                read(file).ifPresent(batch::add);
            }
        }
        if (batch.isEmpty()) {
            claims.release();
        } else {
            inHand.add(batch);
            syncLargest(batch);
        }
        return List.copyOf(batch);
    }

    /**
     * Few senders sync what they drop. A power cut can then cut short a file that is on record: what is left of it in the
     * inbox would be a new message, and the archive would lack its only copy. A sync for each file would cost more than
     * all else in a backlog, so a batch gets one, for the file with the most to lose.
     */
    private static void syncLargest(List<FileArrival> batch) {
        FileArrival largest = Collections.max(batch, Comparator.comparingLong(FolderSource::sizeOf));
        if (sizeOf(largest) > SYNCED_ABOVE_BYTES) {
            try {
                DurableFiles.sync(largest.file().path());
            } catch (IOException e) {
                LOG.debug("{} is gone, or its file system cannot sync it", largest.name(), e);
            }
        }
    }

    private static long sizeOf(FileArrival file) {
        Body body = file.body();
        return body == null ? 0 : body.size();
    }

    private List<FolderScanner.Found> nextReady() {
        List<FolderScanner.Found> files = new ArrayList<>();
        long bytes = 0;
        while (!ready.isEmpty() && files.size() < BATCH_MESSAGES) {
            bytes += ready.getFirst().stamp().size();
            if (bytes > BATCH_BYTES && !files.isEmpty()) {
                break;
            }
            files.add(ready.removeFirst());
        }
        return files;
    }

    @Override
    public void await(Duration longest) throws InterruptedException {
        if (isHoldingBack()) {
            Thread.sleep(SETTLE_POLL.toMillis());
        } else {
            watch.await(scanner.subfolders(), longest);
        }
    }

    @Override
    public boolean isHoldingBack() {
        return scanner.hasUnsettled() || growth.hasChanges() || claims.othersHaveSome();
    }

    @Override
    public void acknowledge(List<Receipt<Arrival>> receipts) {
        List<FileArrival> batch = inHand.removeFirst();
        if (!batch.isEmpty()) {
            claims.confirm();
        }
        List<Receipt<FileArrival>> files = new ArrayList<>();
        for (Receipt<Arrival> receipt : receipts) {
            if (receipt.arrival() instanceof FileArrival file) {
                files.add(new Receipt<>(file, receipt.messageId(), receipt.archived()));
            } else {
                growth.reported(((ChangedFile) receipt.arrival()).change());
            }
        }
        offerAgain(leftOut(batch, files));
        archiving.moveAll(files);
        claims.release();
    }

    /** Not among nodes, where a file must be gone before its claim is. */
    @Override
    public boolean hasBacklog() {
        return !ready.isEmpty() && !surroundings.database().node().isShared();
    }

    @Override
    public void release() {
        while (!inHand.isEmpty()) {
            offerAgain(inHand.removeLast());
        }
        claims.release();
    }

    /** Those of a batch that was cut short. A file that has changed is found by a later scan, once it has settled. */
    private static List<FileArrival> leftOut(List<FileArrival> batch, List<Receipt<FileArrival>> receipts) {
        Set<FileArrival> onRecord = receipts.stream().map(Receipt::arrival).collect(Collectors.toSet());
        return batch.stream()
                .filter(file -> !onRecord.contains(file) && file.isUnchanged())
                .toList();
    }

    private void offerAgain(List<FileArrival> files) {
        for (int i = files.size() - 1; i >= 0; i--) {
            ready.addFirst(files.get(i).file());
        }
    }

    @Override
    public void close() {
        watch.close();
        claims.release();
    }

    /** Empty if the file has vanished. */
    private Optional<FileArrival> read(FolderScanner.Found file) throws IOException {
        long size = file.stamp().size();
        if (file.stamp().kind() != FileStamp.Kind.FILE) {
            return unread(
                    file,
                    CauseKind.WRONG_FILE,
                    "It is a link or a device, and those are never followed. Drop the file itself.");
        }
        String tooLarge = surroundings.refusalForSize(size);
        if (tooLarge != null) {
            return unread(file, CauseKind.TOO_LARGE, tooLarge);
        }
        try {
            String notTaken = rules.refusal(file.name());
            BadInputException refusal = notTaken != null
                    ? new BadInputException(CauseKind.WRONG_FILE, notTaken)
                    : size == 0
                            ? new BadInputException(
                                    CauseKind.EMPTY, "The file is empty. Ask the sender to send it again.")
                            : null;
            return Optional.of(new FileArrival(file, name, Body.ofFile(file.path(), size, false), refusal));
        } catch (IOException | UncheckedIOException e) {
            if (Causes.find(e, NoSuchFileException.class).isPresent()) {
                return Optional.empty();
            }
            if (Causes.find(e, AccessDeniedException.class).isEmpty()) {
                throw e;
            }
            return unread(
                    file,
                    CauseKind.UNREADABLE,
                    "The bus has no permission to read it. Make its copy in the archive readable, then retry it.");
        }
    }

    private Optional<FileArrival> unread(FolderScanner.Found file, CauseKind kind, String reason) {
        return Optional.of(new FileArrival(file, name, null, new BadInputException(kind, reason)));
    }
}
