package waybill.connectors;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** A PKCS #12 or JKS file with the key and the certificate that a server shows. */
public record Keystore(Path file, String password) {
    /** @throws ConfigException if it cannot be opened, or holds no key */
    public Keystore requireKey() {
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias)) {
                    return this;
                }
            }
            throw new ConfigException("The keystore " + file + " holds no private key. Add the server's key to it.");
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new ConfigException(
                    "The keystore " + file + " cannot be opened: " + Causes.sentence(String.valueOf(e.getMessage()))
                            + " Check tls.keystore and tls.password.",
                    e);
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
