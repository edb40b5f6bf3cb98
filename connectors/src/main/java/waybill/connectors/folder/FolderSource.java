package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import waybill.connectors.Surroundings;
import waybill.delivery.Arrival;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Takes the files that are dropped into a folder, and archives them once they are on record. */
public final class FolderSource implements Source<Arrival> {
    private static final Duration SETTLE_POLL = Duration.ofMillis(100);

    private final Path folder;
    private final FolderRules rules;
    private final Surroundings surroundings;
    private final String name;
    private final FolderScanner scanner;
    private final FolderWatch watch;
    private final GrowthWatch growth;
    private final FileClaims claims;
    private final Deque<FolderScanner.Found> ready = new ArrayDeque<>();
    private List<FileArrival> inHand = List.of();

    public FolderSource(Path folder, FolderRules rules, Surroundings surroundings) {
        this.folder = folder;
        this.rules = rules;
        this.surroundings = surroundings;
        this.name = "folder " + surroundings.home().show(folder);
        this.scanner = new FolderScanner(folder, rules, surroundings);
        this.watch = new FolderWatch(folder);
        this.growth = new GrowthWatch(surroundings);
        this.claims = new FileClaims(surroundings.database().node(), name);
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
            return List.of(new ChangedFile(
                    changed.get(), name, Body.ofFile(file, changed.get().now().size(), false)));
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
        }
        inHand = batch;
        return List.copyOf(batch);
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
            watch.await(longest);
        }
    }

    @Override
    public boolean isHoldingBack() {
        return scanner.hasUnsettled() || growth.hasChanges() || claims.othersHaveSome();
    }

    @Override
    public void acknowledge(List<Receipt<Arrival>> receipts) throws IOException {
        if (!inHand.isEmpty()) {
            claims.confirm();
        }
        inHand = List.of();
        IOException failure = null;
        for (Receipt<Arrival> receipt : receipts) {
            try {
                archive(receipt);
            } catch (IOException e) {
                failure = e;
            }
        }
        claims.release();
        if (failure != null) {
            throw new OutageException(
                    "A handled file cannot be moved to the archive: " + Causes.describe(failure), failure);
        }
    }

    @Override
    public void release() {
        for (int i = inHand.size() - 1; i >= 0; i--) {
            ready.addFirst(inHand.get(i).file());
        }
        inHand = List.of();
        claims.release();
    }

    @Override
    public void close() {
        watch.close();
        claims.release();
    }

    /** Empty if the file has vanished. */
    private Optional<FileArrival> read(FolderScanner.Found file) throws IOException {
        long size = file.stamp().size();
        String unread = file.stamp().kind() == FileStamp.Kind.FILE
                ? surroundings.refusalForSize(size)
                : "It is a link or a device, and those are never followed. Drop the file itself.";
        if (unread != null) {
            return Optional.of(new FileArrival(file, name, null, unread));
        }
        try {
            String refusal = rules.refusal(file.name());
            if (refusal == null && size == 0) {
                refusal = "The file is empty. Ask the sender to send it again.";
            }
            return Optional.of(new FileArrival(file, name, Body.ofFile(file.path(), size, false), refusal));
        } catch (IOException | UncheckedIOException e) {
            if (Causes.find(e, NoSuchFileException.class).isPresent()) {
                return Optional.empty();
            }
            if (Causes.find(e, AccessDeniedException.class).isEmpty()) {
                throw e;
            }
            return Optional.of(new FileArrival(
                    file,
                    name,
                    null,
                    "The bus has no permission to read it. Make its copy in the archive readable, then retry it."));
        }
    }

    private void archive(Receipt<Arrival> receipt) throws IOException {
        if (receipt.arrival() instanceof ChangedFile changed) {
            growth.reported(changed.change());
            return;
        }
        FolderScanner.Found file = ((FileArrival) receipt.arrival()).file();
        String archived = requireNonNull(receipt.archived());
        try {
            surroundings.archive().keep(claims.fenced(file.path()), archived);
            if (receipt.arrival().body() != null) {
                growth.watch(receipt.messageId(), file.name(), archived, file.stamp());
            }
        } catch (NoSuchFileException e) {
            if (Files.exists(file.path(), LinkOption.NOFOLLOW_LINKS)) {
                throw e;
            }
        }
        for (String doneFile : rules.doneFilesOf(file.name())) {
            Files.deleteIfExists(claims.fenced(folder.resolve(doneFile)));
        }
    }
}
