package waybill.app.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.bus.Bus;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/** Routes as Camel's documentation writes them. */
class StockRoutesTest {
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.write("config/migrations/V1__seen.sql", "create table seen (text text, done integer default 0);");
    }

    @Test
    void anXPathInAHeaderFindsItsRowAndARouteThatDoesNotStartItselfTakesNothing() throws Exception {
        waybill.write("config/migrations/V2__known.sql", "insert into seen (text, done) values ('a', 7);");
        waybill.write("config/routes/a.yaml", """
                - from:
                    uri: inbox:in
                    steps:
                      - setHeader: {name: wanted, xpath: /order/id}
                      - to: "sql:select done from seen where text = :#wanted"
                      - to: folder:out
                - route: {autoStartup: false, from: {uri: "inbox:later", steps: [to: "folder:out"]}}
                """);
        waybill.write("inbox/in/first", "<order><id>a</id></order>");
        Path later = waybill.write("inbox/later/second", "text");

        waybill.run("run", "--drain");

        assertThat(waybill.home.resolve("outbox/out/first")).hasContent("[{\"done\":7}]");
        assertThat(waybill.states()).containsExactly("first|delivered");
        assertThat(later).exists();
    }

    @Test
    void fileJmsDirectAndSqlRoutesAreTracedParkedAndRetried() throws Exception {
        String routes = """
                - from:
                    uri: file:in
                    parameters: {move: .done, initialDelay: 0, delay: 50}
                    steps:
                      - convertBodyTo: {type: String}
                      - setHeader: {name: origin, simple: "${file:name.noext}"}
                      - to: jms:queue:middle
                - route:
                    id: second
                    from:
                      uri: jms:queue:middle
                      steps:
                        - to: direct:store
                - route:
                    id: store
                    from:
                      uri: direct:store
                      steps:
                        - validate: {xpath: "/m != 'bad' and in:header('origin') != ''"}
                        - to: "sql:insert into seen (text) values (:#origin)"
                        - to: file:out?fileName=${header.origin}.txt
                """;
        waybill.write("config/routes/stock.yaml", routes);
        waybill.write("in/a.xml", "<m>good</m>");
        waybill.write("in/b.xml", "<m>bad</m>");

        assertThat(waybill.drain().out()).startsWith("second: 1 delivered, 1 parked\nstock: 2 delivered\n");

        assertThat(waybill.home.resolve("in/.done").toFile().list()).containsExactlyInAnyOrder("a.xml", "b.xml");
        assertThat(waybill.home.resolve("out/a.txt")).hasContent("<m>good</m>");
        assertThat(waybill.run("show", waybill.idOf("a.xml")).out())
                .contains("from jms:queue:middle", "sql:insert into seen", "->  true");
        assertThat(waybill.run("check").out())
                .containsPattern("route second +at least once: sql:insert .* acts before the commit");

        waybill.write("config/routes/stock.yaml", routes.replace("'bad'", "'worse'"));
        assertThat(waybill.run("retry", "--all").exit()).isZero();
        assertThat(waybill.sql("select text from seen order by 1")).containsExactly("a", "b");
    }

    @Test
    void timerAndSqlConsumersFeedWaybillsTargets() throws Exception {
        waybill.write("config/routes/stock.yaml", """
                - from:
                    uri: timer:tick?repeatCount=2&period=20&delay=0&includeMetadata=true
                    steps:
                      - setHeader: {name: n, simple: "${exchangeProperty.CamelTimerCounter}"}
                      - to: "sql:insert into seen (text) values (:#n)"
                - from:
                    uri: "sql:select rowid as id, text from seen where done = 0"
                    parameters: {onConsume: "update seen set done = 1 where rowid = :#id", delay: 50, initialDelay: 0}
                    steps:
                      - setBody: {simple: "tick ${body[text]}"}
                      - to: queue:ticks
                """);
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            assertThat(client.receiveTexts("ticks", 2)).containsExactly("tick 1", "tick 2");
        }
    }

    @Test
    void twoRoutesMayStartFromOneTimer() throws Exception {
        waybill.write("config/routes/stock.yaml", "- from: {uri: 'timer:t', steps: [to: 'queue:ticks']}\n".repeat(2));
        assertThat(waybill.run("check").out()).contains("0 errors");
    }

    @Test
    void aFileThatStaysInPlaceIsNotDeliveredAgainAfterARestart() throws Exception {
        waybill.write(
                "config/routes/stock.yaml",
                "- from: {uri: 'file:in?noop=true&initialDelay=0', steps: [to: 'folder:out', wireTap: {uri: 'queue:tap'}]}");
        waybill.write("in/${env.HOME}.txt", "x");

        waybill.drain();
        waybill.drain();

        assertThat(waybill.states()).containsExactly("${env.HOME}.txt|delivered");
        assertThat(waybill.run("audit").out()).containsPattern("queue tap +1 message");
    }

    @Test
    void settingsBindTheNamesAndLibAddsClasses(@TempDir Path elsewhere) throws Exception {
        Path source = Files.writeString(
                elsewhere.resolve("Shout.java"),
                "public class Shout { public String apply(String text) { return text.toUpperCase(); } }");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(waybill.write("lib/shout.jar", "")))) {
            jar.putNextEntry(new JarEntry("Shout.class"));
            jar.write(Files.readAllBytes(elsewhere.resolve("Shout.class")));
        }
        waybill.write(
                "secret",
                "jdbc:sqlite:"
                        + Files.createDirectory(elsewhere.resolve("data")).resolve("waybill.db") + "\n");
        Homes.sql(elsewhere, "create table erp (text text)");
        waybill.write("config/routes/named.yaml", """
                - beans: [{name: shout, type: "#class:Shout"}]
                - from:
                    uri: inbox:partner
                    steps:
                      - bean: {ref: shout}
                      - setHeader: {name: text, simple: "{{param.greeting}} ${body}"}
                      - to: "sql:insert into erp values (:#text)?dataSource=#erp"
                      - to: folder:copies
                """);
        assertThat(waybill.run("check").out())
                .contains("named.yaml:6: the setting param.greeting is missing", "named.yaml:7: nothing is named erp");
        waybill.settings.putAll(Map.of(
                "param.greeting",
                "hello",
                "database.erp.url",
                "${file:secret}",
                "inbox.partner.folder",
                elsewhere.resolve("inbox/in").toString(),
                "outbox.copies.folder",
                elsewhere.resolve("out").toString()));
        Homes.drop(elsewhere, "in/a", "world");

        waybill.drain();

        assertThat(Homes.sql(elsewhere, "select text from erp")).containsExactly("hello WORLD");
        assertThat(elsewhere.resolve("out/a")).hasContent("WORLD");
    }

    @Test
    void aMessageWaitsWhileItsHttpServerIsDown() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        waybill.write(
                "config/routes/a.yaml", "- from: {uri: 'inbox:in', steps: [to: 'http://127.0.0.1:" + port + "']}");
        waybill.drop("in/a", "x");
        try (Bus bus = waybill.start()) {
            await().atMost(Waybill.PATIENCE).until(() -> bus.status().toString().contains(port + " is down"));
            assertThat(waybill.states()).isEmpty();

            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
            server.createContext("/", exchange -> {
                exchange.sendResponseHeaders(204, -1);
                exchange.close();
            });
            server.start();
            try {
                await().atMost(Waybill.PATIENCE)
                        .untilAsserted(() -> assertThat(waybill.states()).containsExactly("a|delivered"));
            } finally {
                server.stop(0);
            }
        }
    }

    @Test
    void aDryRunTouchesNothing(@TempDir Path elsewhere) throws Exception {
        waybill.write("config/routes/a.yaml", """
                - route:
                    id: a
                    from:
                      uri: inbox:in
                      steps:
                        - to: file:out
                        - toD: "file:out/${header.WaybillName}"
                        - wireTap: {uri: "file:tapped"}
                        - recipientList: {constant: "file:listed,jms:queue:listed"}
                        - to: "sql:insert into seen (text) values ('x')"
                        - to: queue:own
                        - to: folder:own
                        - to: "sql:select count(*) as n from seen?outputType=SelectOne"
                        - filter: {simple: "${body} == 0", steps: [to: "queue:empty"]}
                        - pollEnrich: {constant: "file:waiting", timeout: 0}
                """);
        waybill.write("config/tests/a.yaml", "- {name: a, route: a, input: x, expect: {queues: {own: 1, empty: 1}}}");
        waybill.write("waiting/keep", "x");
        waybill.run("init");
        Map<String, Long> before = filesOutsideData();

        Waybill.Result tried = waybill.run(
                "try", Files.writeString(elsewhere.resolve("x"), "x").toString(), "--route", "a");
        Waybill.Result tested = waybill.run("test");

        assertThat(tried.out())
                .contains(
                        "x would be delivered",
                        "jms:queue:listed would get 1 message",
                        "queue empty would get 1 message");
        assertThat(tested.exit()).as(tested.out()).isZero();
        assertThat(filesOutsideData()).isEqualTo(before);
        assertThat(
                        waybill.sql(
                                "select (select count(*) from seen) + (select count(*) from waybill_message) + (select count(*) from waybill_outbox)"))
                .containsExactly("0");
    }

    private Map<String, Long> filesOutsideData() throws IOException {
        try (Stream<Path> files = Files.walk(waybill.home)) {
            return files.filter(file -> !file.startsWith(waybill.home.resolve("data")))
                    .collect(Collectors.toMap(
                            Path::toString, file -> file.toFile().lastModified()));
        }
    }
}
