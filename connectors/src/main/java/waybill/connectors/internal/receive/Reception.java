package waybill.connectors.internal.receive;

import java.util.Map;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import waybill.connectors.Surroundings;
import waybill.delivery.Source;

/** Where the requests of one bus wait for their routes. They stay here while a reload changes the source that takes them. */
public final class Reception {
    private static final long LOOK_MILLIS = 100;

    private final Surroundings surroundings;
    private final DatabaseProbe probe;
    private final Map<String, BlockingDeque<Request>> lines = new ConcurrentHashMap<>();

    public Reception(Surroundings surroundings) {
        this.surroundings = surroundings;
        this.probe = new DatabaseProbe(surroundings.database());
    }

    public Source<Request> sourceFor(String path) {
        return new ReceiveSource(path, lineFor(path), surroundings.database(), probe);
    }

    /** Whether it is known that no request could be committed now. */
    public boolean isInOutage() {
        return probe.isDown() || surroundings.health().intakeHold().isPresent();
    }

    /**
     * Returns when the request is committed or refused.
     *
     * @param giveUp asked while it waits. Once a batch has taken it, the batch alone decides
     */
    public Request.End submit(Request request, BooleanSupplier giveUp) throws InterruptedException {
        BlockingDeque<Request> line = lineFor(request.path());
        line.add(request);
        while (true) {
            try {
                return request.end.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWaiting) {
                if ((isInOutage() || giveUp.getAsBoolean()) && line.remove(request)) {
                    return new Request.Refused(false);
                }
            } catch (ExecutionException e) {
                throw new IllegalStateException("No request ends with an exception", e);
            }
        }
    }

    private BlockingDeque<Request> lineFor(String path) {
        return lines.computeIfAbsent(path, unused -> new LinkedBlockingDeque<>());
    }
}
