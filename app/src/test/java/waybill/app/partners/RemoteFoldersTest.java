package waybill.app.partners;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import waybill.app.bus.Bus;
import waybill.app.contract.ContractSource;
import waybill.app.contract.ContractTarget;
import waybill.app.contract.DeliveryContract;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.ServerCertificate;
import waybill.app.fixtures.Waybill;

class RemoteFoldersTest {
    private InProcess waybill;
    private Path root;

    @BeforeEach
    void makeFolders(@TempDir Path folder) throws IOException {
        waybill = new InProcess(Files.createDirectory(folder.resolve("home")));
        waybill.settings.put("drain.patience", "1s");
        root = folder.resolve("partner");
        Files.createDirectories(root.resolve("in"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sftp", "ftp", "sftp mailbox"})
    void eachFileIsTakenOnceAndArrivesOnceWhereverThePathBreaks(String scheme) throws Exception {
        ContractSource source = new ContractSource() {
            @Override
            public String uri() {
                return "remote:vendor?folder=in&poll=0s";
            }

            @Override
            public void offer(InProcess home, Bus bus, String text) throws IOException {
                Files.move(
                        Files.writeString(root.resolve("in/next.part"), text),
                        root.resolve("in/Å " + UUID.randomUUID()));
            }
        };
        ContractTarget target = new ContractTarget() {
            @Override
            public String uri() {
                return "remote:vendor?folder=out/new&fileName=same.xml";
            }

            @Override
            public List<String> take(InProcess home, Bus bus) throws IOException {
                List<String> texts = new ArrayList<>();
                for (Path file : filesIn(root.resolve("out/new"))) {
                    if (!file.getFileName().toString().startsWith(".")) {
                        texts.add(Files.readString(file));
                        Files.delete(file);
                    }
                }
                return texts;
            }
        };
        try (PartnerServer server = scheme.equals("ftp") ? new FtpTestServer(root) : new SftpServer(root)) {
            if (scheme.equals("sftp mailbox")) {
                ((SftpServer) server).removeOnceRead("/in");
            }
            waybill.write(
                    "config/waybill.properties",
                    server.settings("vendor").entrySet().stream()
                            .map(String::valueOf)
                            .collect(joining("\n")));
            DeliveryContract.check(source, target, waybill.home);
        }
        assertThat(root.resolve("in")).isEmptyDirectory();
        assertThat(root.resolve("out/new")).isEmptyDirectory();
        assertThat(waybill.home.resolve("data/uploaded")).isEmptyDirectory();
    }

    @Test
    void aDrainTakesWhatIsCompleteAndReplacesNothing() throws Exception {
        route("remote:vendor?folder=in&files=*.csv&doneFile=.done", "remote:vendor?fileName=../${body}.csv");
        for (String name :
                List.of("a*.csv", "a*.csv.done", "again.csv", "again.done", "waits.csv", "b.txt", "b.done")) {
            Files.writeString(root.resolve("in").resolve(name), "one");
        }
        Files.writeString(root.resolve("_._one.csv"), "the partner's own");
        try (SftpServer server = new SftpServer(root)) {
            waybill.settings.putAll(server.settings("vendor"));
            waybill.settings.remove("partner.vendor.password");
            waybill.settings.put("partner.vendor.key", "config/vendor.key");
            waybill.settings.put("partner.vendor.host-key", server.otherHostKey() + " root@vendor");
            waybill.write("config/vendor.key", server.privateKey());
            assertThat(waybill.drain().exit()).isZero();
        }
        assertThat(waybill.states()).containsExactly("a*.csv|delivered", "again.csv|duplicate");
        assertThat(root.resolve("in").toFile().list()).containsExactlyInAnyOrder("waits.csv", "b.txt", "b.done");
        assertThat(root.resolve("_._one.csv")).hasContent("the partner's own");
        assertThat(root.resolve("_._one-" + waybill.idOf("a*.csv") + ".csv")).hasContent("one");
        assertThat(filesIn(waybill.home.resolve("archive")))
                .hasSize(2)
                .allSatisfy(file -> assertThat(file).hasContent("one"));
    }

    @Test
    void aFileThatIsStillGrowingWaits() throws Exception {
        route("remote:vendor?folder=in&poll=0s", "folder:out");
        waybill.settings.put("inbox.settle", "1s");
        Path file = Files.writeString(root.resolve("in/slow.txt"), "0");
        Files.writeString(root.resolve("in/other.txt.part"), "half");
        try (SftpServer server = new SftpServer(root)) {
            AtomicInteger looks = new AtomicInteger();
            server.listen(new SftpEventListener() {
                @Override
                public void closed(ServerSession session, String id, Handle handle, Throwable thrown)
                        throws IOException {
                    if (looks.incrementAndGet() <= 5) {
                        Files.writeString(file, looks.toString(), StandardOpenOption.APPEND);
                    }
                }
            });
            waybill.settings.putAll(server.settings("vendor"));
            assertThat(waybill.drain().exit()).isZero();
        }
        assertThat(waybill.states()).containsExactly("slow.txt|delivered");
        assertThat(waybill.home.resolve("outbox/out/slow.txt")).hasContent("012345");
        assertThat(root.resolve("in").toFile().list()).containsExactly("other.txt.part");
    }

    @Test
    void aFileIsNotLostWhenItsRenameIsRefusedAndThePartnerTidiesUp() throws Exception {
        route("inbox:in", "remote:vendor?folder=in");
        waybill.drop("in/a.txt", "one");
        try (SftpServer server = new SftpServer(root)) {
            AtomicBoolean refusing = new AtomicBoolean(true);
            server.listen(new SftpEventListener() {
                @Override
                public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options)
                        throws IOException {
                    if (refusing.get()) {
                        throw new AccessDeniedException(to.toString());
                    }
                }
            });
            waybill.settings.putAll(server.settings("vendor"));
            assertThat(waybill.run("run", "--drain").err()).contains("Could not rename a file to /in/a.txt");
            for (Path hidden : filesIn(root.resolve("in"))) {
                Files.delete(hidden);
            }
            refusing.set(false);
            assertThat(waybill.drain().exit()).isZero();
        }
        assertThat(root.resolve("in/a.txt")).hasContent("one");
    }

    @Test
    void aWrongHostKeyIsAnOutageThatNamesTheKeySeen() throws Exception {
        route("inbox:in", "remote:vendor?folder=in");
        waybill.drop("in/a.txt", "one");
        try (SftpServer server = new SftpServer(root)) {
            waybill.settings.putAll(server.settings("vendor"));
            waybill.settings.put("partner.vendor.host-key", "SHA256:" + "A".repeat(43));
            assertThat(waybill.run("run", "--drain").err())
                    .contains(server.fingerprint(), "partner.vendor.host-key")
                    .doesNotContain(PartnerServer.PASSWORD);
        }
        assertThat(waybill.states()).containsExactly("a.txt|pending");
        assertThat(root.resolve("in")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sftp", "ftp"})
    void aSilentPartnerIsAnOutageAndHoldsUpNoOtherRoute(String scheme) throws Exception {
        route("remote:vendor", "folder:out");
        waybill.write(
                "config/routes/local.yaml", "- route: {id: local, from: {uri: 'inbox:in', steps: [to: 'folder:out']}}");
        waybill.drop("in/a.txt", "one");
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"))) {
            waybill.settings.putAll(Map.of(
                    "partner.vendor.url",
                    scheme + "://127.0.0.1:" + silent.getLocalPort(),
                    "partner.vendor.user",
                    "u",
                    "partner.vendor.password",
                    PartnerServer.PASSWORD,
                    "partner.vendor.timeout",
                    "1s",
                    "partner.vendor.host-key",
                    "SHA256:" + "A".repeat(43)));
            assertThat(waybill.run("run", "--drain").err())
                    .contains("The partner vendor cannot be reached", "timed out");
        }
        assertThat(waybill.states()).containsExactly("a.txt|delivered");
    }

    @Test
    void ftpsVerifiesTheCertificate() throws Exception {
        Path keystore = waybill.home.resolve("server.p12");
        ServerCertificate.writeKeystore(keystore, "vendor", PartnerServer.PASSWORD);
        KeyStore store = KeyStore.getInstance(keystore.toFile(), PartnerServer.PASSWORD.toCharArray());
        waybill.write(
                "config/vendor.pem",
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("server").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        route("remote:vendor?folder=in", "remote:vendor?folder=out");
        Files.writeString(root.resolve("in/a.txt"), "one");
        try (FtpTestServer server = new FtpTestServer(root, keystore)) {
            waybill.settings.putAll(server.settings("vendor"));
            assertThat(waybill.run("run", "--drain").err()).contains("cannot be reached", "certification path");
            assertThat(waybill.states()).isEmpty();

            waybill.settings.put("partner.vendor.truststore", "config/vendor.pem");
            assertThat(waybill.drain().exit()).isZero();
        }
        assertThat(root.resolve("out/a.txt")).hasContent("one");
    }

    @Test
    void mistakesAreFoundWithoutConnecting() throws IOException {
        route("inbox:in", "remote:vendor");
        waybill.settings.putAll(Map.of(
                "partner.vendor.url",
                "sftp://u:hidden@127.0.0.1/",
                "partner.vendor.user",
                "u",
                "partner.vendor.password",
                "p"));
        assertThat(check()).contains("partner.vendor.url must be").doesNotContain("hidden");
        waybill.settings.put("partner.vendor.url", "sftp://127.0.0.1/");
        assertThat(check()).contains("partner.vendor.host-key is missing");
        waybill.settings.put("partner.vendor.host-key", "SHA256:" + "A".repeat(43));
        assertThat(check()).contains("exactly once");
        route("inbox:in", "remote:vendor?folder=a/../..");
        assertThat(check()).contains("below the partner's folder");
        route("inbox:in", "remote:vendor?doneFile=.done");
        assertThat(check()).contains("has no option doneFile");
    }

    private String check() {
        Waybill.Result result = waybill.run("check");
        return result.out() + result.err();
    }

    private void route(String from, String to) throws IOException {
        waybill.write(
                "config/routes/remote.yaml",
                "- route: {id: remote, from: {uri: '%s', steps: [to: '%s']}}".formatted(from, to));
    }

    /** Oldest first. */
    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            return files.filter(Files::isRegularFile)
                    .sorted(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .toList();
        }
    }
}
