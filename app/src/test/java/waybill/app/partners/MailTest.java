package waybill.app.partners;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import waybill.app.bus.Bus;
import waybill.app.contract.ContractTarget;
import waybill.app.contract.DeliveryContract;
import waybill.app.contract.LocalSource;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.ServerCertificate;
import waybill.app.fixtures.Waybill;

class MailTest {
    private final GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) throws IOException {
        server.start();
        server.setUser("bus@example.com", "bus", "mail-secret");
        waybill = new InProcess(home);
        waybill.write("config/routes/notify.yaml", """
                - route:
                    id: notify
                    from:
                      uri: inbox:notes
                      steps:
                        - setHeader: {name: who, xpath: {expression: "string(/m/@to)", resultType: java.lang.String}}
                        - setHeader: {name: what, xpath: {expression: "string(/m)", resultType: java.lang.String}}
                        - to:
                            uri: mail:office
                            parameters: {to: "${header.who}, desk@example.com", subject: "Re ${header.what}", contentType: text/html}
                """);
        waybill.settings.putAll(settings());
    }

    @AfterEach
    void close() {
        server.stop();
    }

    private Map<String, String> settings() {
        return Map.of(
                "partner.office.url", "smtp://127.0.0.1:" + server.getSmtp().getPort(),
                "partner.office.from", "Waybill <bus@example.com>",
                "partner.office.user", "bus",
                "partner.office.password", "mail-secret");
    }

    @Test
    void keepsTheDeliveryContractWithOneMessageIdForEachMail(@TempDir Path home) throws Exception {
        Set<String> seen = new HashSet<>();
        DeliveryContract.check(
                LocalSource.FOLDER,
                new ContractTarget() {
                    @Override
                    public String uri() {
                        return "mail:office?to=kim@example.com&subject=Hello";
                    }

                    @Override
                    public void configure(InProcess contract) {
                        contract.settings.putAll(settings());
                    }

                    @Override
                    public List<String> take(InProcess contract, Bus bus) throws Exception {
                        List<String> texts = new ArrayList<>();
                        for (MimeMessage mail : server.getReceivedMessages()) {
                            if (seen.add(mail.getMessageID())) {
                                texts.add(mail.getContent().toString().strip());
                            }
                        }
                        return texts;
                    }
                },
                home);
        assertThat(server.getReceivedMessages()).hasSize(seen.size() + 1);
    }

    @Test
    void aMessageCannotAddHeadersOrRecipients() throws Exception {
        waybill.drop("notes/a.xml", "<m to='kim@example.com'>Grüße&#13;&#10;Bcc: eve@example.com</m>");
        waybill.drop("notes/b.xml", "<m to='kim@example.com, eve@example.com'>two</m>");
        waybill.drop("notes/c.xml", "<m to='kim@example.com&#10;Bcc: eve@example.com'>three</m>");
        waybill.run("run", "--drain");

        assertThat(waybill.states()).containsExactlyInAnyOrder("a.xml|delivered", "b.xml|parked", "c.xml|parked");
        assertThat(waybill.run("show", waybill.idOf("b.xml")).out()).contains("is not one mail address");
        assertThat(server.getReceivedMessages()).hasSize(2);
        MimeMessage mail = server.getReceivedMessages()[0];
        assertThat(mail.getAllRecipients())
                .extracting(Object::toString)
                .containsExactly("kim@example.com", "desk@example.com");
        assertThat(mail.getSubject()).isEqualTo("Re Grüße Bcc: eve@example.com");
        assertThat(mail.getContentType()).isEqualTo("text/html; charset=UTF-8");
        assertThat(mail.getContent().toString()).contains("Grüße");
    }

    @Test
    void aDryRunSendsNothingAndAMissingSettingIsNamed() throws Exception {
        Path note = waybill.write("a.xml", "<m to='kim@example.com'>one</m>");
        assertThat(waybill.run("try", note.toString(), "--route", "notify").out())
                .contains("office");
        assertThat(server.getReceivedMessages()).isEmpty();
        assertThat(waybill.run("check").out()).containsPattern("notify +at least once");

        waybill.settings.remove("partner.office.from");
        Waybill.Result check = waybill.run("check");
        assertThat(check.out() + check.err()).contains("partner.office.from is missing");
    }

    @Test
    void aWrongPasswordAMissingStartTlsAndADeadServerWait() throws Exception {
        waybill.drop("notes/a.xml", "<m to='kim@example.com'>one</m>");
        waybill.settings.put("partner.office.password", "wrong");
        awaitFailure("refused the login");
        waybill.settings.put(
                "partner.office.truststore",
                waybill.write("ca.pem", ServerCertificate.get().pem()).toString());
        awaitFailure("STARTTLS is required");
        server.stop();
        awaitFailure("Connection refused");
    }

    @Test
    void overVerifiedTlsOnlyAFinalReplyParks() throws Exception {
        ServerSocketFactory tls = ServerCertificate.get().tls().getServerSocketFactory();
        try (ServerSocket socket = tls.createServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Thread answering = new Thread(() -> answer(socket));
            answering.setDaemon(true);
            answering.start();
            waybill.settings.remove("partner.office.user");
            waybill.settings.put("partner.office.url", "smtps://127.0.0.1:" + socket.getLocalPort());
            waybill.drop("notes/a.xml", "<m to='gone@example.com'>one</m>");
            waybill.drop("notes/b.xml", "<m to='kim@example.com'>spam</m>");
            waybill.drop("notes/c.xml", "<m to='busy@example.com'>three</m>");
            awaitFailure("certification path");

            waybill.settings.put(
                    "partner.office.truststore",
                    waybill.write("ca.pem", ServerCertificate.get().pem()).toString());
            waybill.run("run", "--drain");

            assertThat(waybill.states()).containsExactlyInAnyOrder("a.xml|parked", "b.xml|parked", "c.xml|delivered");
            assertThat(waybill.run("show", waybill.idOf("a.xml")).out()).contains("gone@example.com: 550 No such user");
            assertThat(waybill.run("show", waybill.idOf("b.xml")).out()).contains("554 Spam");
            assertThat(waybill.run("show", waybill.idOf("c.xml")).out()).contains("451 Later");
        }
    }

    private void awaitFailure(String words) throws Exception {
        try (Bus bus = waybill.start()) {
            await().atMost(Duration.ofSeconds(20))
                    .untilAsserted(() -> assertThat(bus.status().toString()).contains(words));
            assertThat(waybill.states()).isNotEmpty().allMatch(state -> state.endsWith("|pending"));
        }
    }

    /** A server that refuses, which GreenMail never does. */
    private static void answer(ServerSocket socket) {
        AtomicBoolean busy = new AtomicBoolean(true);
        while (!socket.isClosed()) {
            try (Socket client = socket.accept()) {
                BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
                String reply = "220 Ready";
                while (true) {
                    client.getOutputStream().write((reply + "\r\n").getBytes(UTF_8));
                    String line = in.readLine();
                    if (line == null) {
                        break;
                    } else if (reply.startsWith("354")) {
                        String text = Stream.concat(Stream.of(line), in.lines())
                                .takeWhile(next -> !next.equals("."))
                                .collect(joining());
                        reply = text.contains("spam") ? "554 Spam" : "250 Taken";
                    } else if (line.contains("gone@")) {
                        reply = "550 No such user";
                    } else if (line.contains("busy@") && busy.getAndSet(false)) {
                        reply = "451 Later";
                    } else {
                        reply = line.equals("DATA") ? "354 Go on" : "250 OK";
                    }
                }
            } catch (IOException e) {
                LoggerFactory.getLogger(MailTest.class).debug("A client hung up", e);
            }
        }
    }
}
