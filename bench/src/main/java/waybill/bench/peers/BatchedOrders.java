package waybill.bench.peers;

import static java.util.Objects.requireNonNull;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.apache.camel.Exchange;
import org.apache.camel.builder.AggregationStrategies;
import org.apache.camel.builder.RouteBuilder;
import org.w3c.dom.Document;

/**
 * The order flow as a Camel expert would write it for speed: reading, parsing and committing run side by side, and 1,000 orders
 * share one database commit and one of the broker. The source lets go of an order before that, so a crash loses those in hand.
 */
final class BatchedOrders extends RouteBuilder {
    static final String SOURCE_ROUTE = "source";
    private static final int BATCH = 1_000;
    private static final String READ = "seda:read?size=" + 4 * BATCH;

    private record Order(String text, boolean important, OrderRows rows) {}

    private final String source;
    private final ConnectionFactory broker;
    private final DataSource db;
    private final AtomicLong ids;
    private final CountDownLatch left;

    BatchedOrders(String source, ConnectionFactory broker, DataSource db, AtomicLong ids, CountDownLatch left) {
        this.source = source;
        this.broker = broker;
        this.db = db;
        this.ids = ids;
        this.left = left;
    }

    @Override
    public void configure() {
        from(source).routeId(SOURCE_ROUTE).convertBodyTo(String.class).to(READ + "&blockWhenFull=true");
        from(READ)
                .setProperty("text", body())
                .convertBodyTo(Document.class)
                .setProperty("important", xpath(StockCamel.IMPORTANT, Boolean.class))
                .setBody(this::order)
                .aggregate(constant(true), AggregationStrategies.groupedBody())
                .completionSize(BATCH)
                .completionTimeout(200)
                .completionTimeoutCheckerInterval(100)
                .parallelProcessing()
                .process(exchange -> {
                    List<?> batch = exchange.getMessage().getMandatoryBody(List.class);
                    List<Order> orders = batch.stream().map(Order.class::cast).toList();
                    store(orders);
                    send(orders);
                    orders.forEach(order -> left.countDown());
                });
    }

    private Order order(Exchange exchange) {
        return new Order(
                requireNonNull(exchange.getProperty("text", String.class)),
                requireNonNull(exchange.getProperty("important", Boolean.class)),
                OrderRows.of(requireNonNull(exchange.getMessage().getBody(Document.class)), ids.incrementAndGet()));
    }

    private void store(List<Order> orders) throws SQLException {
        List<Object[]> heads =
                orders.stream().map(order -> order.rows().head().toArray()).toList();
        List<Object[]> lines = orders.stream()
                .flatMap(order -> order.rows().lines().stream())
                .map(List::toArray)
                .toList();
        try (var connection = db.getConnection()) {
            connection.setAutoCommit(false);
            MultiRowInsert.into(connection, "purchase_order", "(?,?,?,?,?,?)", heads);
            MultiRowInsert.into(connection, "purchase_order_line", "(?,?,?,?,?,?,?)", lines);
            connection.commit();
        }
    }

    private void send(List<Order> orders) throws JMSException {
        try (Connection connection = broker.createConnection();
                Session session = connection.createSession(true, Session.SESSION_TRANSACTED)) {
            MessageProducer important = session.createProducer(session.createQueue("ImportantPOQ"));
            MessageProducer others = session.createProducer(session.createQueue("AllOtherPOsQ"));
            for (Order order : orders) {
                (order.important() ? important : others).send(session.createTextMessage(order.text()));
            }
            session.commit();
        }
    }
}
