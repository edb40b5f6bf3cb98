package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.connectors.Bodies;
import waybill.connectors.Home;
import waybill.connectors.Names;
import waybill.connectors.Surroundings;
import waybill.delivery.Body;
import waybill.delivery.Courier.BusyException;
import waybill.delivery.Courier.RefusedException;
import waybill.delivery.Parcel;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;
import waybill.formats.ConfigException;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

/** A refusal parks a message, any other exception has the call made again, and a return ends it. */
class HttpCourierTest {
    private static final Map<String, String> SETTINGS = new HashMap<>();
    private static final String INCLUDE =
            "<r><pdf><x:Include xmlns:x='http://www.w3.org/2004/08/xop/include' href='cid:a+b%40shop'/></pdf>\u00E9</r>";
    private static final String ATTACHMENT = "--b\r\nContent-ID: <a+b@shop>\r\n\r\n\0\u00FF\r\n\r\n";
    private static Surroundings surroundings;

    private final String key = UUID.randomUUID().toString();
    private ScriptedServer server;
    private HttpCourier courier;

    @BeforeAll
    static void openHome(@TempDir Path folder) {
        Database database = new Database("jdbc:sqlite:" + folder.resolve("test.db"));
        Migrations.migrateRecord(database);
        Home home = new Home(folder);
        surroundings = new Surroundings(
                home,
                new Names(home, name -> Optional.ofNullable(SETTINGS.get(name)), Names.class.getClassLoader()),
                new Bodies(new Xml(Limits.DEFAULT)),
                database,
                new Health(Clock.systemUTC()),
                Clock.systemUTC(),
                Duration.ZERO,
                0);
    }

    @AfterAll
    static void closeHome() {
        surroundings.database().close();
    }

    @BeforeEach
    void startPartner() throws IOException {
        server = new ScriptedServer();
        SETTINGS.clear();
        SETTINGS.put("partner.shop.url", "http://" + server.address() + "/api");
        courier = new HttpCourier("shop", surroundings);
    }

    @AfterEach
    void stopPartner() throws IOException {
        courier.close();
        server.close();
    }

    static Stream<String> brokenAnswers() {
        return Stream.of(
                answer(200, "Content-Encoding: gzip\r\n", "not gzip"),
                answer(200, "Content-Encoding: bogus\r\n", "\u0001"),
                "HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\ncut",
                "HTTP/1.1 200 OK\r\nContent-Length: many\r\n\r\n",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
                "HTTP/1.1 200 OK\r\nContent-Length: 9000000\r\n\r\n" + "x".repeat(1_100_000) + ScriptedServer.SILENCE);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("brokenAnswers")
    void a2xxEndsTheCallWhateverItsBody(String answer) {
        server.answers(answer, answer);

        assertThat(send()).isNull();
        assertThatThrownBy(() -> send("wantsReply", "true"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("has taken the call (200), but its answer cannot be read");
    }

    @Test
    void a2xxWhoseBodyNeverComesEndsTheCall() {
        SETTINGS.put("partner.shop.timeout", "1s");
        server.answers("HTTP/1.1 201 Created\r\nContent-Length: 100\r\n\r\n" + ScriptedServer.SILENCE);

        assertThatThrownBy(() -> send("wantsReply", "true"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("has taken the call (201)", "did not come within");
    }

    @Test
    void aServerFaultInA200Parks() {
        server.answers(answer(200, "", envelope("<s:Fault><faultcode>s:Server</faultcode></s:Fault>")));

        assertThatThrownBy(() -> send("soap", "1.1"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("has taken the call (200), but answered with a fault");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "HTTP/1.1 504 Gateway Timeout\r\nConnection: close\r\n\r\n"})
    void aConflictAfterAnUnansweredTryWaitsEvenAfterARestart(String noAnswer) {
        server.answers(noAnswer, answer(503), answer(409), answer(409), answer(200));
        assertThatThrownBy(this::send).isInstanceOfAny(OutageException.class, BusyException.class);
        courier.close();
        courier = new HttpCourier("shop", surroundings);

        assertThatThrownBy(this::send).hasMessageContaining("503");
        assertThatThrownBy(this::send).isInstanceOf(BusyException.class).hasMessageContaining("still be working");
        assertThatThrownBy(this::send).isInstanceOf(BusyException.class);
        assertThat(send()).isNull();
    }

    @Test
    void aConflictParksIfNoTryCanBeRunning() throws IOException {
        server.answers(answer(409), answer(503), answer(409));
        assertThatThrownBy(this::send).isInstanceOf(RefusedException.class);

        String url = SETTINGS.put("partner.shop.url", "http://" + closedAddress());
        assertThatThrownBy(this::send).hasMessageContaining("cannot be reached");
        SETTINGS.put("partner.shop.url", url);
        assertThatThrownBy(this::send).isInstanceOf(BusyException.class);
        assertThatThrownBy(this::send).isInstanceOf(RefusedException.class).hasMessageContaining("answered 409");
    }

    @ParameterizedTest
    @CsvSource({"401, partner.shop.user", "407, partner.shop.proxy"})
    void aRefusedLoginWaits(int status, String setting) {
        server.answers(answer(status, "", envelope("<s:Fault><faultcode>s:Client</faultcode></s:Fault>")));

        assertThatThrownBy(() -> send("soap", "1.1"))
                .isInstanceOf(BusyException.class)
                .hasMessageContaining(setting);
    }

    @Test
    void a401ThroughAProxyMayBeTheProxysOwn() {
        SETTINGS.put("partner.shop.proxy", "http://" + server.address());
        server.answers(answer(401));

        assertThatThrownBy(this::send).isInstanceOf(BusyException.class).hasMessageEndingWith("or .proxy.");
    }

    @Test
    void aDeleteCarriesItsBody() {
        server.answers(answer(200), answer(200));

        send("method", "DELETE");
        send(Body.EMPTY, "method", "DELETE");

        assertThat(server.requests.get(0)).startsWith("DELETE /api ").endsWith("\r\n\r\n<m/>");
        assertThat(server.requests.get(1)).startsWith("DELETE /api ").endsWith("\r\n\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text/plain; charset=ISO-8859-1   | UTF-8        | \uFEFFé | ISO-8859-1 | é
            text/plain; charset="utf-16"     | UTF-8        | é | UTF-16 | é
            text/plain; charset=ISO-8859-1   | ISO-8859-1   | é | ISO-8859-1 | é
            text/xml; charset=ISO-8859-1     | UTF-8        | <a>é</a> | ISO-8859-1 | <?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>
            text/xml; charset=windows-1252   | UTF-8        | <?xml version='1.0' encoding='UTF-8' standalone='yes'?><a>€</a> | windows-1252 | <?xml version='1.0' encoding="windows-1252" standalone='yes'?><a>€</a>
            application/xml                  | UTF-8        | <?xml version='1.0' encoding='latin1'?><a>é</a> | UTF-8 | <?xml version='1.0' encoding="UTF-8"?><a>é</a>
            application/xml                  | UTF-8        | <?xml version='1.0' encoding='latin1'?><a/> | UTF-8 | <?xml version='1.0' encoding='latin1'?><a/>
            text/xml; charset=utf-8          | windows-1252 | <?xml version='1.0' encoding='cp1252'?><a>€</a> | UTF-8 | <?xml version='1.0' encoding="UTF-8"?><a>€</a>
            text/xml; charset=utf-8          | UTF-16       | <a>é</a> | UTF-8 | <a>é</a>
            """)
    void textGoesInTheCharsetThatIsNamed(String type, Charset stored, String text, Charset sent, String expected) {
        server.answers(answer(200));

        send(Body.of(text.getBytes(stored), stored.equals(UTF_8)), "contentType", type);

        assertThat(server.requests.get(0))
                .containsIgnoringCase("Content-Type: " + type.replace("\"", ""))
                .endsWith("\r\n\r\n" + new String(expected.getBytes(sent), ISO_8859_1));
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1, Line 2 of the request has the character \"€\" (U+20AC)", "klingon, is not known"})
    void textThatTheCharsetCannotHoldParksUnsent(String charset, String reason) {
        assertThatThrownBy(() -> send(Body.of("price\n€5"), "contentType", "text/plain; charset=" + charset))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining(reason);
        assertThat(server.requests).isEmpty();
    }

    @Test
    void anMtomReplyHasItsAttachmentsInPlace() {
        server.answers(mtom(ATTACHMENT, INCLUDE, "--b--"));

        assertThat(send("soap", "1.1", "wantsReply", "true")).contains("<pdf>AP8NCg==</pdf>é</r>");
    }

    @Test
    void anMtomReplyThatWouldLoseDataParks() {
        server.answers(mtom("", INCLUDE, "--b--"), mtom(ATTACHMENT, "<r/>", "--b--"), mtom(ATTACHMENT, INCLUDE, ""));

        Stream.of("lacks the attachment", "No xop:Include", "cut short")
                .forEach(reason -> assertThatThrownBy(() -> send("soap", "1.1", "wantsReply", "true"))
                        .isInstanceOf(RefusedException.class)
                        .hasMessageContainingAll("has taken the call", reason));
    }

    @Test
    void aProxyGetsItsLoginWhenItAsks() throws IOException {
        String url = "http://" + closedAddress() + "/api";
        SETTINGS.put("partner.shop.url", url);
        SETTINGS.put("partner.shop.proxy", "http://bus:p%2F@s+s@" + server.address());
        server.answers(answer(407, "Proxy-Authenticate: Basic realm=\"a\"\r\n", ""), answer(200, "", "done"));

        assertThat(send("wantsReply", "true")).isEqualTo("done");
        assertThat(server.requests.get(1))
                .startsWith("POST " + url)
                .contains("Proxy-Authorization: Basic "
                        + Base64.getEncoder().encodeToString("bus:p/@s+s".getBytes(UTF_8)))
                .endsWith("<m/>");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 403, 407})
    void aProxysAnswerToATunnelIsNotThePartners(int status) throws IOException {
        SETTINGS.put("partner.shop.url", "https://" + closedAddress());
        SETTINGS.put("partner.shop.proxy", "http://" + server.address());
        server.answers(answer(status));

        assertThatThrownBy(this::send).isInstanceOf(OutageException.class);
        assertThat(server.requests).singleElement().asString().startsWith("CONNECT ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"socks://127.0.0.1:1", "http://a:hush%@127.0.0.1:1", "http://127.0.0.1:70000"})
    void aWrongProxyIsRefusedWithoutItsPassword(String proxy) {
        SETTINGS.put("partner.shop.proxy", proxy);

        assertThatThrownBy(() -> HttpCourier.requireSettings("shop", surroundings.names()))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("partner.shop.proxy must be")
                .hasMessageNotContaining("hush");
    }

    private String send(String... headers) {
        return send(Body.of("<m/>"), headers);
    }

    /** The names of the headers are spelt out, since outboxes have them stored. */
    private String send(Body body, String... headers) {
        Map<String, String> request = new HashMap<>(Map.of("method", "POST", "path", "", "wantsReply", "false"));
        for (int i = 0; i < headers.length; i += 2) {
            request.put(headers[i], headers[i + 1]);
        }
        return courier.send(key, new Parcel.Item(1, request, body));
    }

    private static String closedAddress() throws IOException {
        try (ScriptedServer gone = new ScriptedServer()) {
            return gone.address();
        }
    }

    private static String mtom(String before, String content, String end) {
        return answer(
                200,
                "Content-Type: multipart/related; type=\"application/xop+xml\"; boundary=b; start=\"<root>\"\r\n",
                before + "--b\r\nContent-ID: <root>\r\nContent-Type: application/xop+xml; charset=ISO-8859-1\r\n\r\n"
                        + envelope(content) + "\r\n" + end);
    }

    private static String envelope(String content) {
        return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>" + content
                + "</s:Body></s:Envelope>";
    }

    private static String answer(int status) {
        return answer(status, "", "");
    }

    private static String answer(int status, String headers, String body) {
        return "HTTP/1.1 " + status + " X\r\nConnection: close\r\n" + headers + "Content-Length: " + body.length()
                + "\r\n\r\n" + body;
    }
}
