package waybill.app.partners;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static waybill.app.fixtures.Interchanges.edifact;
import static waybill.app.fixtures.Interchanges.x12;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

/** Control numbers are taken at the commit, so each way out must carry the number and not what stood for it. */
class EdiPartnersTest {
    private static final String NUMBERED = "(?s)ISA.*\\*000000001\\*.*GE\\*1\\*1~\\s+IEA\\*1\\*000000001~\\s*";

    private InProcess bus;

    @BeforeEach
    void init(@TempDir Path home) {
        bus = new InProcess(home);
        bus.run("init");
    }

    private void acknowledgeWith(String... steps) throws IOException {
        Path route = bus.home.resolve("config/routes/orders.yaml");
        Files.writeString(
                route,
                Pattern.compile("(?m)^ +(?=- to: folder:acknowledgements)")
                        .matcher(Files.readString(route))
                        .replaceFirst(indent -> Matcher.quoteReplacement(Stream.of(steps)
                                        .map(step -> indent.group() + step + "\n")
                                        .collect(Collectors.joining())
                                + indent.group())));
    }

    @Test
    void theManualsLineSendsAcknowledgementsToThePartnersSftpFolder(@TempDir Path root) throws Exception {
        acknowledgeWith(Files.readAllLines(Path.of("../docs/edi.md")).stream()
                .map(String::strip)
                .filter(line -> line.startsWith("- toD:"))
                .findFirst()
                .orElseThrow());
        bus.drop("orders/a.edi", x12(7, "A1"));
        bus.drain();
        assertThat(bus.states())
                .as("the partner has no settings yet")
                .containsExactly("a.edi|delivered", "a.edi#1|delivered", "997-NORTH-000000007-1.2.edi|parked");

        try (SftpServer server = new SftpServer(root)) {
            bus.settings.putAll(server.settings("NORTH"));
            bus.run("retry", "3");
            bus.drain();
        }

        assertThat(root.resolve("acknowledgements/997-NORTH-000000007-1.2.edi"))
                .content()
                .matches(NUMBERED);
    }

    @Test
    void aMailAndACallCarryTheNumber() throws Exception {
        List<String> posted = new CopyOnWriteArrayList<>();
        HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        http.createContext("/", request -> {
            posted.add(new String(request.getRequestBody().readAllBytes(), ISO_8859_1));
            request.sendResponseHeaders(204, -1);
            request.close();
        });
        GreenMail smtp = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
        try {
            http.start();
            smtp.start();
            bus.settings.putAll(Map.of(
                    "partner.web.url",
                    "http://127.0.0.1:" + http.getAddress().getPort(),
                    "partner.office.url",
                    "smtp://127.0.0.1:" + smtp.getSmtp().getPort(),
                    "partner.office.from",
                    "bus@example.com"));
            acknowledgeWith("- to: call:web", "- to: mail:office?to=edi@example.com&subject=997");
            bus.drop("orders/a.edi", x12(7, "A1"));
            bus.drain();

            assertThat(posted).singleElement().asString().matches(NUMBERED);
            assertThat(smtp.getReceivedMessages()[0].getContent().toString()).matches(NUMBERED);
        } finally {
            http.stop(0);
            smtp.stop();
        }
    }

    @Test
    void anEndpointThatSendsAtOnceRefuses() throws Exception {
        acknowledgeWith("- to: file:{{home}}/early");
        bus.drop("orders/a.edi", edifact(7, "A1"));
        bus.drain();

        assertThat(bus.sql("select reason from waybill_message where state = 'parked'"))
                .singleElement()
                .asString()
                .contains("control numbers are taken only at the commit");
        assertThat(bus.home.resolve("early")).doesNotExist();
    }
}
