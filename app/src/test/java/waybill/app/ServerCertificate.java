package waybill.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate for 127.0.0.1 alone, made once for all tests. */
record ServerCertificate(SSLContext tls, String pem) {
    private static ServerCertificate made;

    /** A new key and its certificate, under the alias {@code server}. */
    static void writeKeystore(Path file, String commonName, String password) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-genkeypair -alias server -keyalg EC -ext san=ip:127.0.0.1".split(" ")));
        command.addAll(List.of("-dname", "CN=" + commonName, "-storepass", password, "-keystore", file.toString()));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    static synchronized ServerCertificate get() throws Exception {
        if (made == null) {
            Path folder = Files.createTempDirectory("certificate");
            Path file = folder.resolve("server.p12");
            writeKeystore(file, "test", "secret");
            KeyStore store = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
            Files.delete(file);
            Files.delete(folder);
            KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
            keys.init(store, "secret".toCharArray());
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(keys.getKeyManagers(), null, null);
            made = new ServerCertificate(
                    tls,
                    "-----BEGIN CERTIFICATE-----\n"
                            + Base64.getMimeEncoder()
                                    .encodeToString(
                                            store.getCertificate("server").getEncoded())
                            + "\n-----END CERTIFICATE-----\n");
        }
        return made;
    }
}
