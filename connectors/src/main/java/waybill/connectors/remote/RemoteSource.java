package waybill.connectors.remote;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderRules;
import waybill.connectors.folder.Settling;
import waybill.connectors.remote.Download.Original;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;

/**
 * Takes the files in a partner's folder. One is deleted there only when it is on record and in the archive. Some servers do
 * not wait for that, so batches are made of what {@link Downloads} holds, and a failed batch leaves it there.
 */
final class RemoteSource implements Source<RemoteArrival> {
    private static final Duration NAP = Duration.ofMillis(100);
    private static final int LEFT_FILES_NAMED = 5;

    private record Found(String name, Server.Stamp stamp) {}

    private final String name;
    private final String subfolder;
    private final FolderRules rules;
    private final Duration poll;
    private final Surroundings surroundings;
    private final Link link;
    private final Downloads downloads;
    private final Settling<String, Server.Stamp> settling;
    private final Deque<Found> ready = new ArrayDeque<>();
    /** The messages of the files that changed between their download and their deletion. */
    private final Map<String, Long> takenEarly = new HashMap<>();
    /** Why files are left with the partner, by name. */
    private final SortedMap<String, String> left = new TreeMap<>();

    private long nextLook = System.nanoTime();
    private boolean mayHaveStrayDoneFiles = true;

    RemoteSource(String partner, String folder, FolderRules rules, Duration poll, Surroundings surroundings) {
        this.name = "remote " + partner + (folder.isEmpty() ? "" : "/" + folder);
        this.subfolder = folder.isEmpty() ? "" : folder + "/";
        this.rules = rules;
        this.poll = poll;
        this.surroundings = surroundings;
        this.link = new Link(partner, surroundings);
        this.downloads = new Downloads(surroundings.archive(), name, rules::takes);
        this.settling = new Settling<>(surroundings);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<RemoteArrival> take() throws IOException, InterruptedException {
        if (System.nanoTime() - nextLook < 0) {
            return List.of();
        }
        List<RemoteArrival> batch;
        Lock lock = downloads.lock();
        lock.lockInterruptibly();
        try {
            batch = downloaded();
            if (batch.isEmpty()) {
                batch = link.use((server, root) -> fetchBatch(server, root + subfolder));
            }
        } finally {
            lock.unlock();
        }
        reportLeft();
        if (batch.isEmpty()) {
            Duration pause = isHoldingBack() ? Collections.min(List.of(poll, surroundings.settle())) : poll;
            nextLook = System.nanoTime() + pause.toNanos();
        }
        return batch;
    }

    @Override
    public void await(Duration longest) throws InterruptedException {
        Thread.sleep(NAP.toMillis());
    }

    @Override
    public boolean isHoldingBack() {
        return settling.hasUnsettled();
    }

    @Override
    public void acknowledge(List<Receipt<RemoteArrival>> receipts) throws IOException {
        if (!receipts.isEmpty()) {
            downloads.moveToArchive(receipts.stream()
                    .collect(Collectors.toMap(
                            receipt -> receipt.arrival().download(), receipt -> requireNonNull(receipt.archived()))));
            link.use((server, root) -> removeAll(server, root + subfolder, receipts));
        }
    }

    @Override
    public void release() {
        // The downloads stay where they are, and make the next batch.
    }

    @Override
    public boolean isForOneNode() {
        return true;
    }

    @Override
    public void close() {
        link.close();
        surroundings.health().forget(name);
        Optional<Path> waiting = downloads.leftOver();
        if (waiting.isPresent()) {
            String notice = "Downloads wait in " + surroundings.home().show(waiting.get())
                    + " until a route takes from this folder again. The partner may have no other copy.";
            surroundings.health().notice(name, notice);
        }
    }

    private void reportLeft() {
        if (left.isEmpty()) {
            surroundings.health().clear(name);
            return;
        }
        String notice = left.entrySet().stream()
                .limit(LEFT_FILES_NAMED)
                .map(file -> "The file " + file.getKey() + " is left there. " + file.getValue())
                .collect(Collectors.joining(" "));
        String more = left.size() > LEFT_FILES_NAMED ? " In all, " + left.size() + " files are left." : "";
        surroundings.health().notice(name, RemoteNames.shown(notice).replaceAll("\\p{Cntrl}", "?") + more);
    }

    /** The next batch among the downloads. */
    private List<RemoteArrival> downloaded() throws IOException {
        List<RemoteArrival> batch = new ArrayList<>();
        long bytes = 0;
        for (Download download : downloads.list()) {
            if (download.isFinal()) {
                if (!hasRoom(batch.size(), bytes + download.size())) {
                    break;
                }
                bytes += download.size();
                Body body = Body.ofFile(download.copy(), download.size(), false);
                batch.add(new RemoteArrival(name, download, body, refusal(download)));
            }
        }
        return batch;
    }

    private static boolean hasRoom(int files, long bytesWithNext) {
        return files == 0 || (files < BATCH_MESSAGES && bytesWithNext <= BATCH_BYTES);
    }

    private List<RemoteArrival> fetchBatch(Server server, String folder) throws IOException {
        if (fetchReady(server, folder) == 0) {
            scan(server, folder);
            fetchReady(server, folder);
        }
        return downloaded();
    }

    /** Returns how many files arrived whole. */
    private int fetchReady(Server server, String folder) throws IOException {
        int files = 0;
        long bytes = 0;
        while (!ready.isEmpty()
                && hasRoom(files, bytes + ready.getFirst().stamp().size())) {
            // One that fails waits for the next look, and so does not hold up the others.
            Found file = ready.removeFirst();
            if (fetch(server, folder, file)) {
                files++;
                bytes += file.stamp().size();
            }
        }
        return files;
    }

    private void scan(Server server, String folder) throws IOException {
        Link.requireFolder(server, folder);
        List<Server.Entry> entries = server.list(folder).stream()
                .filter(entry -> entry.kind() != Server.Kind.FOLDER)
                .distinct()
                .toList();
        Set<String> names = entries.stream()
                .filter(entry -> obstacle(entry) == null)
                .map(Server.Entry::name)
                .collect(Collectors.toSet());
        if (mayHaveStrayDoneFiles) {
            removeStrayDoneFiles(server, folder, names);
        }
        for (Download download : downloads.list()) {
            if (!download.isFinal() && !names.contains(download.name())) {
                downloads.mark(download, Original.LOST);
            }
        }
        left.clear();
        takenEarly.keySet().retainAll(names);
        List<Found> found = new ArrayList<>();
        for (Server.Entry entry : entries) {
            String file = entry.name();
            String obstacle = obstacle(entry);
            if (obstacle != null && (entry.kind() != Server.Kind.SPECIAL || isWanted(file))) {
                left.put(file, obstacle);
            } else if (obstacle == null && isWanted(file)) {
                examine(server, folder, file, names).ifPresent(found::add);
            }
        }
        settling.endLook();
        found.sort(
                Comparator.<Found>comparingLong(file -> file.stamp().modified()).thenComparing(Found::name));
        ready.addAll(found);
    }

    private boolean isWanted(String file) {
        return !FolderRules.isLeftAlone(file) && !rules.isDoneFile(file) && rules.takes(file);
    }

    private static @Nullable String obstacle(Server.Entry entry) {
        if (entry.kind() == Server.Kind.UNREADABLE) {
            return "That line of the server's listing cannot be read. Ask the partner for MLSD or Unix listings.";
        }
        if (entry.name().contains("/")) {
            return "Its name would lead out of the folder. Ask the partner to rename it.";
        }
        return entry.kind() == Server.Kind.SPECIAL
                ? "It is a link, or else no plain file. Ask the partner to put the file itself there."
                : null;
    }

    /** Empty unless the file can be downloaded now. */
    private Optional<Found> examine(Server server, String folder, String file, Set<String> names) throws IOException {
        List<String> markers = rules.doneFilesOf(file);
        if (!markers.isEmpty() && markers.stream().noneMatch(names::contains)) {
            return Optional.empty();
        }
        Server.Stamp stamp = server.stamp(folder + file);
        if (stamp == null) {
            left.put(file, "The server lists it, but does not find it by that name. Ask the partner to rename it.");
        } else if (surroundings.refusalForSize(stamp.size()) != null) {
            left.put(file, "It is larger than limit.message-size. Raise that, or have it sent in smaller parts.");
        } else if (!markers.isEmpty() || settling.hasSettled(file, stamp)) {
            return Optional.of(new Found(file, stamp));
        }
        return Optional.empty();
    }

    /** Returns whether the file arrived whole. */
    private boolean fetch(Server server, String folder, Found file) throws IOException {
        String path = folder + file.name();
        // The look may be long past, and on a mailbox server there is no second try with the right length.
        if (!file.stamp().equals(server.stamp(path))) {
            return false;
        }
        Download download = downloads.begin(file.name(), file.stamp());
        boolean read = downloads.fill(download, server, path);
        long size = Files.size(download.copy());
        boolean refused = !read && size == 0;
        if (refused) {
            downloads.discard(download);
        }
        Server.Stamp after = server.stamp(path);
        boolean whole = !refused && size == file.stamp().size();
        if (file.stamp().equals(after) && !whole) {
            left.put(
                    file.name(),
                    refused
                            ? "The server does not hand it over. Ask the partner to make it readable."
                            : "The server announces " + file.stamp().size() + " bytes, but hands over " + size
                                    + ". Ask the partner to check the file.");
        } else if (after == null && !refused) {
            downloads.mark(download, whole ? Original.REMOVED : Original.LOST);
        } else if (file.stamp().equals(after)) {
            downloads.mark(download, Original.UNCHANGED);
        } else if (!refused && size >= file.stamp().size()) {
            downloads.mark(download, Original.CHANGED);
            return false;
        }
        return whole;
    }

    private @Nullable String refusal(Download download) {
        Long earlier = takenEarly.get(download.name());
        if (earlier != null && download.isWhole()) {
            return "The file changed while it was being taken as message " + earlier
                    + ". Compare the two, and retry this one with what is new."
                    + " Raise inbox.settle, or have the partner rename its files into place.";
        }
        return download.refusal();
    }

    /** A file that cannot be deleted does not keep the others there. Returns how many were dealt with. */
    private int removeAll(Server server, String folder, List<Receipt<RemoteArrival>> receipts) throws IOException {
        IOException failure = null;
        for (Receipt<RemoteArrival> receipt : receipts) {
            try {
                remove(server, folder, receipt);
            } catch (IOException e) {
                mayHaveStrayDoneFiles = true;
                // This fails too if it is the server that is gone, and spares a timeout for each file.
                Link.requireFolder(server, folder);
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
        return receipts.size();
    }

    private void remove(Server server, String folder, Receipt<RemoteArrival> receipt) throws IOException {
        Download download = receipt.arrival().download();
        String file = download.name();
        Server.Stamp now = server.stamp(folder + file);
        takenEarly.remove(file);
        if (now != null) {
            if (download.original() == Original.REMOVED || download.original() == Original.LOST) {
                // This is the next file of that name.
                return;
            }
            if (!now.equals(download.stamp())) {
                takenEarly.put(file, receipt.messageId());
                return;
            }
            if (download.original() == Original.UNKNOWN) {
                // Only a second download shows whether it is the same file. If so, the record knows its key.
                return;
            }
            server.delete(folder + file);
        }
        for (String doneFile : rules.doneFilesOf(file)) {
            if (server.stamp(folder + doneFile) != null) {
                server.delete(folder + doneFile);
            }
        }
    }

    /** A crash can leave the done file of a deleted file, which would release the next of that name too early. */
    private void removeStrayDoneFiles(Server server, String folder, Set<String> names) throws IOException {
        Set<String> stray = names.stream().filter(rules::isDoneFile).collect(Collectors.toCollection(HashSet::new));
        names.stream()
                .filter(file -> !rules.isDoneFile(file))
                .forEach(file -> rules.doneFilesOf(file).forEach(stray::remove));
        for (String file : stray) {
            server.delete(folder + file);
        }
        mayHaveStrayDoneFiles = false;
    }
}
