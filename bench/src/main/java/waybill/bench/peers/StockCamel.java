package waybill.bench.peers;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import javax.sql.DataSource;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.Queue;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.spring.spi.SpringTransactionPolicy;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.w3c.dom.Document;

/**
 * The order flow as a Camel user would write it: XPath, a durable queue, and the rows in one durable transaction.
 *
 * <p>Usage: {@code HOME MODE}. {@code default}, {@code tuned} and {@code batched} read the folder. {@code jms}, which is tuned,
 * and {@code jms-batched} read {@code orders.in}. For the batched modes see {@link BatchedOrders}.
 */
public final class StockCamel {
    static final String IMPORTANT = "/PurchaseOrder/Items/Item/@PartNumber='WXJ-1'";
    private static final int THREADS = 8;
    private static final String INPUT_QUEUE = "orders.in";
    private static final String CACHED_CONSUMERS = "?cacheLevelName=CACHE_CONSUMER&concurrentConsumers=" + THREADS;

    /** The broker pushes to it, and it acknowledges a megabyte of orders at a time. */
    private static final String LAZY_CONSUMER =
            "?consumerType=Simple&acknowledgementModeName=DUPS_OK_ACKNOWLEDGE&disableReplyTo=true";

    private StockCamel() {}

    public static void main(String[] args) throws Exception {
        Path home = Path.of(args[0]);
        Path in = home.resolve("inbox/orders");
        boolean tuned = !args[1].equals("default");
        boolean fromQueue = args[1].startsWith("jms");
        boolean batched = args[1].endsWith("batched");
        ConfigurationImpl config = broker(home);
        if (tuned) {
            config.setJournalBufferTimeout_NIO(100_000);
        }
        Queue input = new EmbeddedActiveMQ()
                .setConfiguration(config)
                .start()
                .getActiveMQServer()
                .locateQueue(INPUT_QUEUE);
        LongSupplier waiting = fromQueue
                ? input::getMessageCount
                : () -> requireNonNull(in.toFile().list()).length;
        CountDownLatch left = new CountDownLatch(Math.toIntExact(waiting.getAsLong()));
        DataSource db = Sqlite.open(home);
        AtomicLong ids = new AtomicLong(requireNonNull(
                new JdbcTemplate(db).queryForObject("select coalesce(max(id), 0) from purchase_order", Long.class)));
        JmsPoolConnectionFactory pool = new JmsPoolConnectionFactory();
        pool.setConnectionFactory(new ActiveMQConnectionFactory("vm://0"));
        DefaultCamelContext camel = context(db, pool, fromQueue && !batched);
        String source = fromQueue
                ? "jms:" + INPUT_QUEUE + (batched ? LAZY_CONSUMER : CACHED_CONSUMERS)
                : "file:" + in + "?initialDelay=0&delay=10&move=" + home.resolve("archive") + "/${file:name}";
        camel.addRoutes(
                batched
                        ? new BatchedOrders(source, pool, db, ids, left)
                        : oneByOne(source, tuned && !fromQueue, ids, left));
        camel.start();
        left.await();
        if (batched && fromQueue) {
            // Closing the consumer sends its last acknowledgements.
            requireNonNull(camel.getRoute(BatchedOrders.SOURCE_ROUTE))
                    .getConsumer()
                    .stop();
        }
        // The commit, or the move to the archive, follows the end of the route. Until then the source has the order.
        while (waiting.getAsLong() > 0) {
            Thread.sleep(1);
        }
        Runtime.getRuntime().halt(0);
    }

    private static RouteBuilder oneByOne(String source, boolean threads, AtomicLong ids, CountDownLatch left) {
        return new RouteBuilder() {
            @Override
            public void configure() {
                ProcessorDefinition<?> route = from(source);
                if (threads) {
                    route = route.threads(THREADS);
                }
                route.convertBodyTo(String.class)
                        .setProperty("text", body())
                        .convertBodyTo(Document.class)
                        .setProperty("doc", body())
                        .choice()
                        .when(xpath(IMPORTANT))
                        .setBody(exchangeProperty("text"))
                        .to("jms:ImportantPOQ")
                        .otherwise()
                        .setBody(exchangeProperty("text"))
                        .to("jms:AllOtherPOsQ")
                        .end()
                        .process(exchange -> toRows(exchange, ids.incrementAndGet()))
                        .to("direct:rows")
                        .process(exchange -> left.countDown());
                from("direct:rows")
                        .transacted("oneCommit")
                        .to("sql:insert into purchase_order values(#,#,#,#,#,#)?dataSource=#db")
                        .setBody(exchangeProperty("lines"))
                        .to("sql:insert into purchase_order_line values(#,#,#,#,#,#,#)?batch=true&dataSource=#db");
            }
        };
    }

    /** A broker whose files lie as Waybill's do, so that the bench fills and reads both alike. */
    public static ConfigurationImpl broker(Path home) throws Exception {
        ConfigurationImpl config = new ConfigurationImpl();
        config.setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1)
                .setBrokerInstance(home.resolve("data/broker").toFile());
        config.setJournalDirectory("journal")
                .setBindingsDirectory("bindings")
                .setPagingDirectory("paging")
                .setLargeMessagesDirectory("large-messages");
        config.addQueueConfiguration(QueueConfiguration.of(INPUT_QUEUE).setRoutingType(RoutingType.ANYCAST));
        config.addAcceptorConfiguration("vm", "vm://0");
        return config;
    }

    private static DefaultCamelContext context(DataSource db, JmsPoolConnectionFactory pool, boolean transacted) {
        JmsComponent jms = JmsComponent.jmsComponent(pool);
        if (transacted) {
            // With no transaction manager, consumers stay cached and a send joins its consumer's session.
            jms.getConfiguration().setTransacted(true);
            jms.getConfiguration().setLazyCreateTransactionManager(false);
            pool.setMaxConnections(THREADS);
        }
        DefaultCamelContext camel = new DefaultCamelContext();
        camel.addComponent("jms", jms);
        camel.getRegistry().bind("db", db);
        camel.getRegistry().bind("oneCommit", new SpringTransactionPolicy(new DataSourceTransactionManager(db)));
        return camel;
    }

    private static void toRows(Exchange exchange, long id) {
        OrderRows rows = OrderRows.of(requireNonNull(exchange.getProperty("doc", Document.class)), id);
        exchange.setProperty("lines", rows.lines());
        exchange.getMessage().setBody(rows.head());
    }
}
