package waybill.connectors.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.connectors.Surroundings;
import waybill.delivery.Body;
import waybill.formats.ConfigException;

/** The settings of a partner that has folders. */
final class Partner {
    private static final Pattern ADDRESS =
            Pattern.compile("(sftp|ftps?)://([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?(/[^?\\p{Cntrl}]*)?");
    private static final Pattern FINGERPRINT = Pattern.compile("SHA256:[A-Za-z0-9+/]{43}");
    private static final Pattern KEY_LINE =
            Pattern.compile("(?:ssh|ecdsa)-\\S+\\s+((?:[A-Za-z0-9+/]{4})++(?:[A-Za-z0-9+/=]{4})?)");

    private final String name;
    private final Surroundings surroundings;
    private final MatchResult address;

    private Partner(String name, Surroundings surroundings) {
        this.name = name;
        this.surroundings = surroundings;
        Matcher url = ADDRESS.matcher(require("url"));
        if (!url.matches()) {
            // The value is not quoted, since it may hold a password.
            throw new ConfigException(key("url")
                    + " must be an sftp, ftp or ftps address with no user and no query, such as sftp://host/folder.");
        }
        this.address = url.toMatchResult();
    }

    /** @throws ConfigException that names a setting that is missing or wrong */
    static Partner named(String name, Surroundings surroundings) {
        Partner partner = new Partner(name, surroundings);
        requireNonNull(partner.user());
        requireNonNull(partner.timeout());
        if (!partner.scheme().equals("sftp") || partner.privateKey().isEmpty()) {
            requireNonNull(partner.require("password"));
        }
        if (partner.scheme().equals("sftp")) {
            requireNonNull(partner.hostKey());
        } else if (partner.scheme().equals("ftps")) {
            partner.file("truststore").ifPresent(partner::certificatesIn);
        }
        return partner;
    }

    /** As OpenSSH shows it. */
    static String fingerprint(byte[] key) {
        return "SHA256:"
                + Base64.getEncoder()
                        .withoutPadding()
                        .encodeToString(HexFormat.of().parseHex(Body.of(key).checksum()));
    }

    String name() {
        return name;
    }

    String scheme() {
        return address.group(1);
    }

    /** Such as {@code sftp://host:22}. */
    String server() {
        return scheme() + "://" + address.group(2) + ":"
                + requireNonNullElse(address.group(3), scheme().equals("sftp") ? "22" : "21");
    }

    /** The url's folder, from the server's root. */
    String folder(String loginFolder) {
        String path = requireNonNullElse(address.group(4), "/~") + "/";
        return (path.startsWith("/~/") ? loginFolder + path.substring(2) : path).replaceAll("/+", "/");
    }

    String user() {
        return require("user");
    }

    Optional<String> password() {
        return surroundings.names().setting(key("password"));
    }

    Optional<Path> privateKey() {
        return file("key");
    }

    Duration timeout() {
        return surroundings.names().partnerTimeout(name);
    }

    /** The fingerprint of the one key that the server may show. */
    String hostKey() {
        String setting = require("host-key");
        Matcher fingerprint = FINGERPRINT.matcher(setting);
        if (fingerprint.find()) {
            return fingerprint.group();
        }
        Matcher line = KEY_LINE.matcher(setting);
        try {
            if (line.find()) {
                return fingerprint(Base64.getDecoder().decode(line.group(1)));
            }
            throw new IllegalArgumentException("It is neither");
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    key("host-key")
                            + " must be a SHA256: fingerprint or an OpenSSH public key line. Ask the partner for it.",
                    e);
        }
    }

    /** Empty if the authorities that Java trusts are to be used. */
    Optional<KeyStore> truststore() {
        return file("truststore").map(this::certificatesIn);
    }

    String key(String setting) {
        return "partner." + name + "." + setting;
    }

    private String require(String setting) {
        return surroundings.names().require(key(setting));
    }

    private Optional<Path> file(String setting) {
        Optional<Path> file = surroundings
                .names()
                .setting(key(setting))
                .map(surroundings.home().root()::resolve);
        if (file.isPresent() && !Files.isReadable(file.get())) {
            throw new ConfigException(
                    key(setting) + " names " + file.get() + ", which cannot be read. Put the file there.");
        }
        return file;
    }

    private KeyStore certificatesIn(Path file) {
        try {
            KeyStore store = readStore(file);
            if (store.size() == 0) {
                throw new KeyStoreException("It shows no certificate");
            }
            return store;
        } catch (IOException | GeneralSecurityException e) {
            throw new ConfigException(
                    key("truststore") + " names " + file + ", in which no certificate can be read."
                            + " Give a PEM file, or a keystore that opens without a password.",
                    e);
        }
    }

    private static KeyStore readStore(Path file) throws IOException, GeneralSecurityException {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry(Integer.toString(store.size()), certificate);
            }
            return store;
        } catch (CertificateException notPem) {
            return KeyStore.getInstance(file.toFile(), (char[]) null);
        }
    }
}
