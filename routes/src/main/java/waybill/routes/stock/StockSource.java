package waybill.routes.stock;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ScheduledPollEndpoint;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.connectors.internal.receive.JmsReplies;
import waybill.connectors.internal.receive.Request;
import waybill.delivery.Receipt;
import waybill.delivery.Source;
import waybill.delivery.internal.messages.DuplicateLookup;
import waybill.delivery.store.Database;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/**
 * Runs one of Camel's own consumers. Each of its exchanges waits until its message is on record, and only then does the
 * consumer move its file or commit its receive. If the batch fails, so does the exchange, and the consumer offers it again.
 */
final class StockSource implements Source<ExchangeArrival> {
    private static final Logger LOG = LoggerFactory.getLogger(StockSource.class);
    /** A consumer never says that it has nothing more, so it counts as empty after this much quiet. */
    private static final Duration QUIET = Duration.ofSeconds(2);

    private static final long LOOK_MILLIS = 500;

    private final StockEndpoint endpoint;
    private final BlockingDeque<ExchangeArrival> offered = new LinkedBlockingDeque<>();
    private final List<ExchangeArrival> inHand = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private @Nullable Consumer consumer;
    private long lastMessage;
    private volatile boolean closed;

    /** From a failed batch until the intake looks again. */
    private volatile boolean failing;

    StockSource(StockEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public String name() {
        return endpoint.label();
    }

    @Override
    public List<ExchangeArrival> take() throws Exception {
        if (consumer == null) {
            consumer = start();
            lastMessage = System.nanoTime();
        }
        Throwable failed = failure.getAndSet(null);
        if (failed != null) {
            throw new OutageException(Secrets.mask(Causes.describe(failed)), failed);
        }
        failing = false;
        offered.drainTo(inHand, BATCH_MESSAGES - inHand.size());
        return List.copyOf(inHand);
    }

    @Override
    public void await(Duration longest) throws InterruptedException {
        ExchangeArrival next = offered.poll(longest.toMillis(), TimeUnit.MILLISECONDS);
        if (next != null) {
            // Back in line, where a caller can still give up if the intake is held.
            offered.addFirst(next);
        }
    }

    @Override
    public boolean isHoldingBack() {
        return !endpoint.isScheduled() && System.nanoTime() - lastMessage < QUIET.toNanos();
    }

    @Override
    public void acknowledge(List<Receipt<ExchangeArrival>> receipts) {
        JmsReplies.answerDuplicates(receipts, database(), endpoint.components()::queueCarrier);
        for (Receipt<ExchangeArrival> receipt : receipts) {
            receipt.arrival().done().complete(new Request.Committed(receipt.messageId(), null));
        }
        inHand.removeIf(arrival -> arrival.done().isDone());
        lastMessage = System.nanoTime();
    }

    @Override
    public void release() {
        failing = true;
        // Only callers are turned away. The others wait in hand: a failed exchange would count against its redelivery
        // limit.
        List<ExchangeArrival> calls =
                inHand.stream().filter(ExchangeArrival::givesUp).toList();
        try {
            // A commit can fail and still have happened.
            if (calls.stream().anyMatch(call -> call.routed().get())) {
                DuplicateLookup recorded = database().read(sql -> DuplicateLookup.lookUp(sql, "", calls));
                for (ExchangeArrival call : calls) {
                    call.routed().set(false);
                    Optional.ofNullable(recorded.arrival(call.key()))
                            .ifPresent(
                                    earlier -> call.done().complete(new Request.Committed(earlier.messageId(), null)));
                }
            }
        } catch (OutageException unknown) {
            LOG.debug("The record cannot tell whether the calls to {} were committed", name(), unknown);
        } finally {
            calls.forEach(call ->
                    call.done().complete(new Request.Refused(call.routed().get())));
            inHand.removeIf(ExchangeArrival::givesUp);
        }
    }

    /** Two that poll would take the same messages, and two timers would both fire. */
    @Override
    public boolean isForOneNode() {
        return endpoint.isScheduled() || endpoint.getEndpoint() instanceof ScheduledPollEndpoint;
    }

    @Override
    public void close() {
        closed = true;
        offered.drainTo(inHand);
        inHand.forEach(arrival -> arrival.done().complete(new Request.Refused(false)));
        inHand.clear();
        ServiceHelper.stopAndShutdownService(consumer);
        consumer = null;
    }

    @SuppressWarnings("NullAway") // The unit of work is the consumer's, and belongs to no route.
    private Consumer start() throws Exception {
        Endpoint real = endpoint.getEndpoint();
        CamelContext camel = real.getCamelContext();
        KafkaRecords.configure(endpoint);
        ServiceHelper.startService(real);
        Processor handOver = PluginHelper.getInternalProcessorFactory(camel)
                .addUnitOfWorkProcessorAdvice(camel, this::handOver, null);
        Consumer created = endpoint.make(() -> real.createConsumer(handOver));
        if (created instanceof DefaultConsumer plain) {
            plain.setExceptionHandler(new Failures());
        }
        ServiceHelper.startService(created);
        return created;
    }

    private void handOver(Exchange exchange) throws IOException, InterruptedException, ExecutionException {
        ExchangeArrival arrival = ExchangeArrival.of(
                exchange, name(), endpoint.scheme().equals("jms") ? JmsRequests.take(exchange, endpoint) : Map.of());
        offered.add(arrival);
        Request.End end = endOf(arrival);
        Caller caller = arrival.caller();
        if (end instanceof Request.Refused refused) {
            if (caller == null || !caller.givesUp()) {
                throw new RejectedExecutionException("The route is stopping");
            }
            caller.turnAway(refused.inDoubt());
        } else if (caller != null) {
            caller.answer(((Request.Committed) end).messageId(), database(), () -> closed);
        }
    }

    private Request.End endOf(ExchangeArrival arrival) throws InterruptedException, ExecutionException {
        boolean outage = false;
        while (!((closed || outage) && offered.remove(arrival))) {
            try {
                return arrival.done().get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillWaiting) {
                outage = arrival.givesUp()
                        && (failing
                                || endpoint.components()
                                        .surroundings()
                                        .health()
                                        .intakeHold()
                                        .isPresent());
            }
        }
        return new Request.Refused(false);
    }

    private Database database() {
        return endpoint.components().surroundings().database();
    }

    private final class Failures implements ExceptionHandler {
        @Override
        public void handleException(Throwable cause) {
            LOG.debug("The consumer of {} failed", name(), cause);
            if (Causes.find(cause, Caller.RefusedException.class).isEmpty()) {
                failure.set(cause);
            }
        }

        @Override
        public void handleException(@Nullable String message, Throwable cause) {
            handleException(cause);
        }

        @Override
        public void handleException(@Nullable String message, @Nullable Exchange exchange, Throwable cause) {
            handleException(cause);
        }
    }
}
