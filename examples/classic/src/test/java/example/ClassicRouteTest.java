package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.NotifyBuilder;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The route on plain Camel, with what Waybill would give it: a folder, a broker and a database. */
class ClassicRouteTest extends CamelTestSupport {
    private static final EmbeddedActiveMQ BROKER = new EmbeddedActiveMQ();

    @TempDir
    Path folder;

    private JdbcTemplate database;

    @BeforeAll
    static void startBroker() throws Exception {
        BROKER.setConfiguration(new ConfigurationImpl()
                        .setPersistenceEnabled(false)
                        .setSecurityEnabled(false)
                        .addAcceptorConfiguration("test", "vm://0"))
                .start();
    }

    @AfterAll
    static void stopBroker() throws Exception {
        BROKER.stop();
    }

    @Override
    protected CamelContext createCamelContext() throws Exception {
        database = new JdbcTemplate(new DriverManagerDataSource("jdbc:sqlite:" + folder.resolve("orders.db")));
        database.execute(Files.readString(Path.of("config/migrations/V300__classic.sql")));

        CamelContext camel = super.createCamelContext();
        camel.getRegistry().bind("database", database.getDataSource());
        camel.getRegistry().bind("broker", new ActiveMQConnectionFactory("vm://0"));
        camel.getPropertiesComponent().addOverrideProperty("param.classic-folder", folder.toString());
        PluginHelper.getRoutesLoader(camel)
                .loadRoutes(ResourceHelper.resolveMandatoryResource(camel, "file:config/routes/classic.yaml"));
        return camel;
    }

    @Test
    void eachOrderGetsARowAndGoesToTheQueueForItsParts() throws Exception {
        String valves = Files.readString(Path.of("samples/classic/order-1001.xml"));
        String other = Files.readString(Path.of("samples/classic/order-1002.xml"));

        drop("valves.xml", valves);
        drop("other.xml", other);

        assertEquals(valves, consumer.receiveBody("jms:queue:classic.important", 30_000));
        assertEquals(other, consumer.receiveBody("jms:queue:classic.other", 30_000));
        assertEquals(List.of("1001 has 2", "1002 has 1"), rows());
    }

    @Test
    void anOrderWithoutANumberFails() {
        NotifyBuilder failure = new NotifyBuilder(context).fromRoute("classic").whenFailed(1).create();

        drop("nameless.xml", "<PurchaseOrder/>");

        assertTrue(failure.matches(30, TimeUnit.SECONDS));
        assertEquals(List.of(), rows());
    }

    private void drop(String name, String order) {
        template.sendBodyAndHeader("file:" + folder + "?tempPrefix=.", order, Exchange.FILE_NAME, name);
    }

    private List<String> rows() {
        return database.queryForList(
                "select order_number || ' has ' || items from classic_order order by 1", String.class);
    }
}
