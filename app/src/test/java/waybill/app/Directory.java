package waybill.app;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import com.unboundid.ldap.sdk.LDAPException;
import com.unboundid.ldap.sdk.Modification;
import com.unboundid.ldap.sdk.ModificationType;
import com.unboundid.ldap.sdk.RDN;
import com.unboundid.ldif.LDIFException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;

/** An LDAP server on the loopback address, with a group for each role. */
final class Directory implements AutoCloseable {
    static final String PEOPLE = "ou=people,dc=example";
    private static final String READER = "cn=reader";
    private static final List<String> ROLES = List.of("viewer", "approver", "operator", "admin");

    private final InMemoryDirectoryServer server;
    private final String url;

    Directory() throws LDAPException, LDIFException {
        this(null);
    }

    /** @param tls null for plain LDAP */
    Directory(SSLContext tls) throws LDAPException, LDIFException {
        InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=example");
        config.addAdditionalBindCredentials(READER, "reader-secret");
        config.setSchema(null);
        config.setListenerConfigs(new InMemoryListenerConfig(
                "test",
                InetAddress.getLoopbackAddress(),
                0,
                tls == null ? null : tls.getServerSocketFactory(),
                null,
                null));
        server = new InMemoryDirectoryServer(config);
        server.add("dn: dc=example", "objectClass: domain");
        server.add("dn: " + PEOPLE, "objectClass: organizationalUnit");
        for (String role : ROLES) {
            server.add("dn: " + group(role), "objectClass: groupOfNames");
        }
        server.startListening();
        url = (tls == null ? "ldap" : "ldaps") + "://127.0.0.1:" + server.getListenPort();
    }

    Directory add(String name, String password, String... roles) throws LDAPException, LDIFException {
        String dn = new RDN("uid", name) + "," + PEOPLE;
        server.add("dn: " + dn, "objectClass: person", "uid: " + name, "userPassword: " + password);
        for (String role : roles) {
            server.modify(group(role), new Modification(ModificationType.ADD, "member", dn));
        }
        return this;
    }

    /** What makes a bus use this directory. */
    Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of(
                "ldap.url", url, "ldap.search-base", PEOPLE, "ldap.user", READER, "ldap.password", "reader-secret"));
        ROLES.forEach(role -> settings.put("ldap.group." + role, group(role)));
        return settings;
    }

    void stop() {
        server.shutDown(true);
    }

    @Override
    public void close() {
        stop();
    }

    private static String group(String role) {
        return "cn=" + role + "s,dc=example";
    }
}
