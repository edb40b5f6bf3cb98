package waybill.bench;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sends orders to a running bus by the clock, and reads its order queues. */
final class Traffic implements AutoCloseable {
    enum Way {
        FILE,
        JMS,
        BOTH
    }

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final RunningBus bus;
    private final Path staging;
    private final Connection connection;
    private final Session session;
    private final MessageProducer producer;
    private final Arrivals arrivals = new Arrivals();
    private final AtomicReference<Exception> failure = new AtomicReference<>();
    private int sent;

    Traffic(RunningBus bus) throws IOException, JMSException {
        this.bus = bus;
        staging = Files.createDirectories(bus.home().resolve("staging"));
        connection = bus.connect();
        for (String queue : Orders.QUEUES) {
            Session reading = connection.createSession();
            reading.createConsumer(reading.createQueue(queue)).setMessageListener(message -> {
                try {
                    arrivals.add(queue, message.getBody(String.class));
                } catch (JMSException | RuntimeException e) {
                    failure.compareAndSet(null, e);
                }
            });
        }
        session = connection.createSession();
        producer = session.createProducer(session.createQueue(Orders.INPUT_QUEUE));
        connection.start();
    }

    Waits sendFor(int seconds, Way way, int perSecond) throws Exception {
        return send(way, perSecond, count -> count < seconds * perSecond);
    }

    /**
     * Sends until told to stop, and then waits for those orders. A wait counts from when its order was due, so a bus that
     * holds the sender up gains nothing by it.
     *
     * @param more is given the number sent so far
     */
    Waits send(Way way, int perSecond, IntPredicate more) throws Exception {
        int first = sent;
        long interval = TimeUnit.SECONDS.toNanos(1) / perSecond;
        long start = System.nanoTime() + interval;
        while (more.test(sent - first)) {
            long due = start + (sent - first) * interval;
            if (way == Way.FILE || (way == Way.BOTH && sent % 2 == 0)) {
                Orders.write(staging, sent);
                sleepUntil(due);
                bus.drop(staging.resolve(Orders.fileName(sent)), "orders");
            } else {
                TextMessage order = session.createTextMessage(Orders.text(sent));
                sleepUntil(due);
                producer.send(order);
            }
            sent++;
        }
        awaitArrivals();
        return new Waits(IntStream.range(first, sent)
                .mapToObj(number -> (arrivals.timeOf(number) - start - (number - first) * interval) / 1e6)
                .toList());
    }

    /** Every order must have arrived once, and be in the tables. Returns how many there were. */
    int check() throws Exception {
        // Time for a late duplicate.
        Thread.sleep(1_000);
        awaitArrivals();
        new Orders(sent).checkTables(Tables.url(bus.home()), 0);
        return sent;
    }

    @Override
    public void close() throws JMSException {
        connection.close();
    }

    private void awaitArrivals() throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (arrivals.count() < sent && failure.get() == null && System.nanoTime() < deadline) {
            Thread.sleep(10);
        }
        Exception failed = failure.get();
        if (failed != null) {
            throw failed;
        }
        arrivals.requireAll(sent);
    }

    private static void sleepUntil(long due) {
        while (System.nanoTime() < due) {
            LockSupport.parkNanos(due - System.nanoTime());
        }
    }
}
