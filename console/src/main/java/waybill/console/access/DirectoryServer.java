package waybill.console.access;

import java.time.Duration;
import java.util.Hashtable;
import java.util.Map;
import javax.naming.AuthenticationException;
import javax.naming.Context;
import javax.naming.NamingException;
import javax.naming.directory.DirContext;
import javax.naming.directory.InitialDirContext;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;
import waybill.delivery.work.OutageException;

/** How to reach an LDAP directory. */
public final class DirectoryServer {
    private static final ThreadLocal<SocketFactory> CONNECTING = new ThreadLocal<>();

    /** JNDI takes a socket factory only as the name of a class, whose {@code getDefault} it calls. */
    public abstract static class Sockets extends SocketFactory {
        public static SocketFactory getDefault() {
            return CONNECTING.get();
        }
    }

    private final String url;
    private final Duration timeout;
    private final @Nullable SocketFactory sockets;
    private final @Nullable String reader;
    private final String readerPassword;

    /**
     * @param sockets null to trust Java's own certificates
     * @param reader the DN that searches; null to search without a login
     */
    public DirectoryServer(
            String url,
            Duration timeout,
            @Nullable SocketFactory sockets,
            @Nullable String reader,
            String readerPassword) {
        this.url = url;
        this.timeout = timeout;
        this.sockets = sockets;
        this.reader = reader;
        this.readerPassword = readerPassword;
    }

    boolean hasReader() {
        return reader != null;
    }

    Link openToRead() throws NamingException {
        try {
            return open(reader, readerPassword);
        } catch (AuthenticationException e) {
            throw new OutageException(
                    "The directory refused the bus's own login. Check ldap.user and ldap.password.", e);
        }
    }

    /** One connection. */
    record Link(DirContext context) implements AutoCloseable {
        @Override
        public void close() throws NamingException {
            context.close();
        }
    }

    @SuppressWarnings({"JdkObsolete", "BanJNDI"}) // JNDI takes a Hashtable; no object is ever looked up.
    Link open(@Nullable String dn, String password) throws NamingException {
        String millis = Long.toString(Math.max(1, Math.min(timeout.toMillis(), Integer.MAX_VALUE)));
        Hashtable<String, Object> environment = new Hashtable<>(Map.of(
                Context.INITIAL_CONTEXT_FACTORY,
                "com.sun.jndi.ldap.LdapCtxFactory",
                Context.PROVIDER_URL,
                url,
                // A referral would carry the password to another server.
                Context.REFERRAL,
                "ignore",
                Context.SECURITY_AUTHENTICATION,
                dn == null ? "none" : "simple",
                "java.naming.ldap.version",
                "3",
                "com.sun.jndi.ldap.connect.timeout",
                millis,
                "com.sun.jndi.ldap.read.timeout",
                millis));
        if (dn != null) {
            environment.put(Context.SECURITY_PRINCIPAL, dn);
            environment.put(Context.SECURITY_CREDENTIALS, password);
        }
        if (sockets != null) {
            environment.put("java.naming.ldap.factory.socket", Sockets.class.getName());
            CONNECTING.set(sockets);
        }
        try {
            return new Link(new InitialDirContext(environment));
        } finally {
            CONNECTING.remove();
        }
    }

    @Override
    public String toString() {
        return url;
    }
}
