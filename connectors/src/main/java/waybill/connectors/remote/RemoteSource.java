package waybill.connectors.remote;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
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
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderRules;
import waybill.connectors.folder.Settling;
import waybill.delivery.Body;
import waybill.delivery.Receipt;
import waybill.delivery.Source;

/** Takes the files in a partner's folder. One is deleted there only when it is on record and in the archive. */
final class RemoteSource implements Source<RemoteArrival> {
    private static final Duration NAP = Duration.ofMillis(100);

    private record Found(String name, Server.Stamp stamp) {}

    private final String name;
    private final String subfolder;
    private final FolderRules rules;
    private final Duration poll;
    private final Surroundings surroundings;
    private final Link link;
    private final Settling<String, Server.Stamp> settling;
    private final Deque<Found> ready = new ArrayDeque<>();
    private final List<RemoteArrival> inHand = new ArrayList<>();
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
        this.settling = new Settling<>(surroundings);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<RemoteArrival> take() {
        if (System.nanoTime() - nextLook < 0) {
            return List.of();
        }
        List<RemoteArrival> batch = link.use((server, root) -> fetchBatch(server, root + subfolder));
        if (left.isEmpty()) {
            surroundings.health().clear(name);
        } else {
            surroundings
                    .health()
                    .notice(name, "The file " + left.firstKey() + " is left there. " + left.get(left.firstKey()));
        }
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
        for (Receipt<RemoteArrival> receipt : receipts) {
            surroundings.archive().keep(receipt.arrival().copy(), requireNonNull(receipt.archived()));
            inHand.remove(receipt.arrival());
        }
        release();
        if (!receipts.isEmpty()) {
            surroundings.archive().sync();
            link.use((server, root) -> removeAll(server, root + subfolder, receipts));
        }
    }

    @Override
    public void release() {
        for (int i = inHand.size() - 1; i >= 0; i--) {
            RemoteArrival arrival = inHand.get(i);
            ready.addFirst(new Found(arrival.name(), arrival.stamp()));
            discard(arrival.copy());
        }
        inHand.clear();
    }

    @Override
    public boolean isForOneNode() {
        return true;
    }

    @Override
    public void close() {
        release();
        link.close();
        surroundings.health().forget(name);
    }

    private List<RemoteArrival> fetchBatch(Server server, String folder) throws IOException {
        fetchReady(server, folder);
        if (inHand.isEmpty()) {
            scan(server, folder);
            fetchReady(server, folder);
        }
        return List.copyOf(inHand);
    }

    private void fetchReady(Server server, String folder) throws IOException {
        long bytes = 0;
        while (!ready.isEmpty() && inHand.size() < BATCH_MESSAGES) {
            Found file = ready.getFirst();
            if (bytes + file.stamp().size() > BATCH_BYTES && !inHand.isEmpty()) {
                return;
            }
            if (fetch(server, folder, file)) {
                bytes += file.stamp().size();
            }
            ready.removeFirst();
        }
    }

    private void scan(Server server, String folder) throws IOException {
        Link.requireFolder(server, folder);
        // A name with a separator would lead out of the folder.
        Set<String> names =
                server.list(folder).stream().filter(file -> !file.contains("/")).collect(Collectors.toSet());
        if (mayHaveStrayDoneFiles) {
            removeStrayDoneFiles(server, folder, names);
        }
        left.clear();
        takenEarly.keySet().retainAll(names);
        List<Found> found = new ArrayList<>();
        for (String file : names) {
            List<String> markers = rules.doneFilesOf(file);
            if (FolderRules.isLeftAlone(file)
                    || rules.isDoneFile(file)
                    || !rules.takes(file)
                    || (!markers.isEmpty() && markers.stream().noneMatch(names::contains))) {
                continue;
            }
            Server.Stamp stamp = server.stamp(folder + file);
            if (stamp != null && surroundings.refusalForSize(stamp.size()) != null) {
                left.put(file, "It is larger than limit.message-size. Raise that, or have it sent in smaller parts.");
            } else if (stamp != null && (!markers.isEmpty() || settling.hasSettled(file, stamp))) {
                found.add(new Found(file, stamp));
            }
        }
        settling.endLook();
        found.sort(
                Comparator.<Found>comparingLong(file -> file.stamp().modified()).thenComparing(Found::name));
        ready.addAll(found);
    }

    /** Returns false if the file is gone, has changed, or may not be read. */
    private boolean fetch(Server server, String folder, Found file) throws IOException {
        Path copy = surroundings.archive().scratch(UUID.randomUUID().toString());
        boolean kept = false;
        try {
            boolean read;
            try (FileOutputStream out = new FileOutputStream(copy.toFile())) {
                read = server.download(folder + file.name(), out);
                out.getFD().sync();
            }
            if (!file.stamp().equals(server.stamp(folder + file.name()))) {
                return false;
            }
            if (!read || Files.size(copy) != file.stamp().size()) {
                left.put(file.name(), "The server does not hand it over whole. Ask the partner to make it readable.");
                return false;
            }
            Body body = Body.ofFile(copy, file.stamp().size(), false);
            inHand.add(new RemoteArrival(name, file.name(), file.stamp(), copy, body, refusal(file)));
            kept = true;
            return true;
        } finally {
            if (!kept) {
                discard(copy);
            }
        }
    }

    private @Nullable String refusal(Found file) {
        Long earlier = takenEarly.get(file.name());
        if (earlier != null) {
            return "The file changed while it was being taken as message " + earlier
                    + ". Compare the two, and retry this one with what is new."
                    + " Raise inbox.settle, or have the partner rename its files into place.";
        }
        return file.stamp().size() == 0 ? "The file is empty. Ask the sender to send it again." : null;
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
        String file = receipt.arrival().name();
        Server.Stamp now = server.stamp(folder + file);
        if (now != null && !now.equals(receipt.arrival().stamp())) {
            takenEarly.put(file, receipt.messageId());
            return;
        }
        if (now != null) {
            server.delete(folder + file);
        }
        takenEarly.remove(file);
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

    private static void discard(Path copy) {
        try {
            Files.deleteIfExists(copy);
        } catch (IOException e) {
            LoggerFactory.getLogger(RemoteSource.class).debug("{} stays until the next start", copy, e);
        }
    }
}
