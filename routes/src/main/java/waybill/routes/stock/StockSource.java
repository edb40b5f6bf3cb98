package waybill.routes.stock;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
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
import waybill.delivery.Receipt;
import waybill.delivery.Source;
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

    private final StockEndpoint endpoint;
    private final BlockingQueue<ExchangeArrival> offered = new LinkedBlockingQueue<>();
    private final List<ExchangeArrival> inHand = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private @Nullable Consumer consumer;
    private long lastMessage;
    private volatile boolean closed;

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
        offered.drainTo(inHand, BATCH_MESSAGES - inHand.size());
        return List.copyOf(inHand);
    }

    @Override
    public void await(Duration longest) throws InterruptedException {
        ExchangeArrival next = offered.poll(longest.toMillis(), TimeUnit.MILLISECONDS);
        if (next != null) {
            inHand.add(next);
        }
    }

    @Override
    public boolean isHoldingBack() {
        return !endpoint.isScheduled() && System.nanoTime() - lastMessage < QUIET.toNanos();
    }

    @Override
    public void acknowledge(List<Receipt<ExchangeArrival>> receipts) {
        for (Receipt<ExchangeArrival> receipt : receipts) {
            receipt.arrival().done().complete(true);
        }
        inHand.removeIf(arrival -> arrival.done().isDone());
        lastMessage = System.nanoTime();
    }

    @Override
    public void release() {
        // The messages stay in hand and their consumers wait: a failed exchange would count against its redelivery
        // limit.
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
        inHand.forEach(arrival -> arrival.done().complete(false));
        inHand.clear();
        ServiceHelper.stopAndShutdownService(consumer);
        consumer = null;
    }

    @SuppressWarnings("NullAway") // The unit of work is the consumer's, and belongs to no route.
    private Consumer start() throws Exception {
        Endpoint real = endpoint.getEndpoint();
        CamelContext camel = real.getCamelContext();
        ServiceHelper.startService(real);
        Processor handOver = PluginHelper.getInternalProcessorFactory(camel)
                .addUnitOfWorkProcessorAdvice(camel, this::handOver, null);
        Consumer created = real.createConsumer(handOver);
        if (created instanceof DefaultConsumer plain) {
            plain.setExceptionHandler(new Failures());
        }
        ServiceHelper.startService(created);
        return created;
    }

    private void handOver(Exchange exchange) throws IOException, InterruptedException, ExecutionException {
        ExchangeArrival arrival = ExchangeArrival.of(exchange, name());
        offered.add(arrival);
        if (closed) {
            arrival.done().complete(false);
        }
        if (!arrival.done().get()) {
            throw new RejectedExecutionException("The route is stopping");
        }
    }

    private final class Failures implements ExceptionHandler {
        @Override
        public void handleException(Throwable cause) {
            LOG.debug("The consumer of {} failed", name(), cause);
            failure.set(cause);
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
