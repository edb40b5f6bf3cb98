package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hc.client5.http.impl.auth.CredentialsProviderBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Names;
import waybill.formats.ConfigException;

/** The setting {@code partner.NAME.proxy}. */
final class HttpProxy {
    private static final String ESCAPED = "(?:[^%:/\\s]|%\\p{XDigit}{2})";
    private static final Pattern ADDRESS = Pattern.compile("http://(?:(?<user>" + ESCAPED + "+):(?<password>(?:"
            + ESCAPED + "|:)*)@)?(?<host>[\\w.-]+|\\[[\\p{XDigit}:]+]):(?<port>[1-9]\\d{0,4})/?");

    private final HttpHost host;
    private final @Nullable String user;
    private final @Nullable String password;

    private HttpProxy(Matcher address) {
        host = new HttpHost(address.group("host"), Integer.parseInt(address.group("port")));
        user = address.group("user");
        password = address.group("password");
    }

    /** @throws ConfigException that does not quote the setting, since it may hold a password */
    static Optional<HttpProxy> of(String partner, Names names) {
        String key = "partner." + partner + ".proxy";
        return names.setting(key).map(ADDRESS::matcher).map(address -> {
            if (!address.matches() || Integer.parseInt(address.group("port")) > 65_535) {
                throw new ConfigException(key + " must be like http://host:3128 or http://user:password@host:3128."
                        + " In the login, write % as %25, / as %2F and a space as %20.");
            }
            return new HttpProxy(address);
        });
    }

    void configure(HttpClientBuilder client) {
        client.setProxy(host);
        if (user != null && password != null) {
            // For the proxy alone: a partner that asks for a login never gets this one.
            client.setDefaultCredentialsProvider(CredentialsProviderBuilder.create()
                    .add(host, unescape(user), unescape(password).toCharArray())
                    .build());
        }
    }

    private static String unescape(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }
}
