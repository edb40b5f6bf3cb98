package waybill.bench.peers;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.JournalType;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.model.ProcessorDefinition;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The order flow as a Camel user would write it: folder, XPath, durable queue, durable rows. Usage: HOME default|tuned. */
public final class StockCamel {
    private StockCamel() {}

    public static void main(String[] args) throws Exception {
        Path home = Path.of(args[0]);
        Path in = home.resolve("inbox/orders");
        boolean tuned = args[1].equals("tuned");
        CountDownLatch left = new CountDownLatch(requireNonNull(in.toFile().list()).length);
        DefaultCamelContext camel = context(home, tuned);
        camel.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                ProcessorDefinition<?> route = from(
                        "file:" + in + "?initialDelay=0&delay=10&move=" + home.resolve("archive") + "/${file:name}");
                if (tuned) {
                    route = route.threads(8);
                }
                route.convertBodyTo(String.class)
                        .setProperty("text", body())
                        .convertBodyTo(Document.class)
                        .setProperty("doc", body())
                        .choice()
                        .when(xpath("/PurchaseOrder/Items/Item/@PartNumber='WXJ-1'"))
                        .setBody(exchangeProperty("text"))
                        .to("jms:ImportantPOQ")
                        .otherwise()
                        .setBody(exchangeProperty("text"))
                        .to("jms:AllOtherPOsQ")
                        .end()
                        .process(StockCamel::toRows)
                        .to("sql:insert into purchase_order(order_number, order_date) values(#,#)?dataSource=#db")
                        .setBody(exchangeProperty("lines"))
                        .to("sql:insert into purchase_order_line values(#,#,#,#)?batch=true&dataSource=#db")
                        .process(exchange -> left.countDown());
            }
        });
        camel.start();
        left.await();
        Runtime.getRuntime().halt(0);
    }

    private static DefaultCamelContext context(Path home, boolean tuned) throws Exception {
        ConfigurationImpl broker = new ConfigurationImpl();
        broker.setSecurityEnabled(false)
                .setJournalType(JournalType.NIO)
                .setMaxDiskUsage(-1)
                .setBrokerInstance(home.toFile());
        broker.addAcceptorConfiguration("vm", "vm://0");
        if (tuned) {
            broker.setJournalBufferTimeout_NIO(100_000);
        }
        new EmbeddedActiveMQ().setConfiguration(broker).start();
        JmsPoolConnectionFactory jms = new JmsPoolConnectionFactory();
        jms.setConnectionFactory(new ActiveMQConnectionFactory("vm://0"));
        HikariDataSource db = new HikariDataSource();
        db.setJdbcUrl("jdbc:sqlite:" + home.resolve("peer.db") + "?journal_mode=WAL&synchronous=FULL");
        db.setMaximumPoolSize(1);
        try (Connection connection = db.getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("create table purchase_order(id integer primary key, order_number text, order_date text)");
            sql.execute(
                    "create table purchase_order_line(order_number text, part_number text, quantity decimal, unit_price decimal)");
        }
        DefaultCamelContext camel = new DefaultCamelContext();
        camel.addComponent("jms", JmsComponent.jmsComponent(jms));
        camel.getRegistry().bind("db", db);
        return camel;
    }

    private static void toRows(Exchange exchange) {
        Element order =
                requireNonNull(exchange.getProperty("doc", Document.class)).getDocumentElement();
        String number = order.getAttribute("PurchaseOrderNumber");
        List<List<String>> lines = new ArrayList<>();
        NodeList items = order.getElementsByTagName("Item");
        for (int i = 0; i < items.getLength(); i++) {
            Element item = (Element) items.item(i);
            lines.add(List.of(number, item.getAttribute("PartNumber"), text(item, "Quantity"), text(item, "USPrice")));
        }
        exchange.setProperty("lines", lines);
        exchange.getMessage().setBody(List.of(number, order.getAttribute("OrderDate")));
    }

    private static String text(Element parent, String name) {
        return parent.getElementsByTagName(name).item(0).getTextContent();
    }
}
