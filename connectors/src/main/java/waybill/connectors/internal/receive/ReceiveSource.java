package waybill.connectors.internal.receive;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.TimeUnit;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.internal.messages.DuplicateLookup;
import waybill.delivery.store.Database;
import waybill.delivery.work.OutageException;

/**
 * Takes the requests that wait for one path as a batch. To acknowledge one is to let its answer leave.
 *
 * <p>A sender takes a refusal to mean that nothing came of its request. A commit can fail and still have happened, so
 * after a failure the record is asked first.
 */
final class ReceiveSource implements Source<Request> {
    /** A failure that passes, such as a race with another node, is tried again. An outage must not keep senders long. */
    private static final Duration TRIED_AGAIN_FOR = Duration.ofSeconds(2);

    private final String path;
    private final BlockingDeque<Request> line;
    private final Database database;
    private final DatabaseProbe probe;
    private final List<Request> inHand = new ArrayList<>();

    ReceiveSource(String path, BlockingDeque<Request> line, Database database, DatabaseProbe probe) {
        this.path = path;
        this.line = line;
        this.database = database;
        this.probe = probe;
    }

    @Override
    public String name() {
        return "/receive/" + path;
    }

    @Override
    public List<Request> take() {
        long bytes = 0;
        while (inHand.size() < BATCH_MESSAGES && bytes < BATCH_BYTES) {
            Request next = line.poll();
            if (next == null) {
                break;
            }
            inHand.add(next);
            bytes += next.body().size();
        }
        return List.copyOf(inHand);
    }

    @Override
    public void await(Duration longest) throws InterruptedException {
        Request first = line.poll(longest.toMillis(), TimeUnit.MILLISECONDS);
        if (first == null) {
            probe.ask();
        } else {
            // Back in line, where its sender can still give up if the intake is held or stopped.
            line.addFirst(first);
        }
    }

    @Override
    public void acknowledge(List<Receipt<Request>> receipts) {
        Map<Long, Result> results = Map.of();
        try {
            if (!receipts.isEmpty()) {
                results = Result.read(
                        database, receipts.stream().map(Receipt::messageId).toList());
            }
        } finally {
            for (Receipt<Request> receipt : receipts) {
                receipt.arrival()
                        .end
                        .complete(new Request.Committed(receipt.messageId(), results.get(receipt.messageId())));
            }
        }
        putBack();
    }

    @Override
    public void release() {
        try {
            if (inHand.stream().anyMatch(request -> request.routed)) {
                endThoseOnRecord();
            }
        } catch (OutageException unknown) {
            inHand.forEach(request -> request.end.complete(new Request.Refused(request.routed)));
        } finally {
            putBack();
        }
        for (Request request : line) {
            if (request.isOlderThan(TRIED_AGAIN_FOR) && line.remove(request)) {
                request.end.complete(new Request.Refused(false));
            }
        }
    }

    @Override
    public void close() {
        // No batch is in hand between polls, and those in line are for the next source of this path.
    }

    private void endThoseOnRecord() {
        DuplicateLookup recorded = database.read(sql -> DuplicateLookup.lookUp(sql, "", inHand));
        for (Request request : inHand) {
            // Another node may have been the one that committed its key.
            request.routed = false;
            DuplicateLookup.Earlier earlier = recorded.arrival(request.key());
            if (earlier != null) {
                request.end.complete(new Request.Committed(earlier.messageId(), null));
            }
        }
    }

    private void putBack() {
        while (!inHand.isEmpty()) {
            Request last = inHand.remove(inHand.size() - 1);
            if (!last.end.isDone()) {
                line.addFirst(last);
            }
        }
    }
}
