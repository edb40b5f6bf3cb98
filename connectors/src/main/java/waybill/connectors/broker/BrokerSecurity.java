package waybill.connectors.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.Principal;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;
import javax.security.auth.Subject;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager5;
import org.apache.activemq.artemis.spi.core.security.jaas.UserPrincipal;
import org.jspecify.annotations.Nullable;

/** Lets in the bus itself, with a password that never leaves the process, and the users of the accounts. */
final class BrokerSecurity implements ActiveMQSecurityManager5 {
    static final String BUS_USER = "(bus)";

    /** A client makes its queue if that is not there yet. */
    private static final Set<CheckType> PLAIN_USE = EnumSet.of(
            CheckType.SEND,
            CheckType.CONSUME,
            CheckType.BROWSE,
            CheckType.CREATE_ADDRESS,
            CheckType.CREATE_DURABLE_QUEUE);

    private final String busPassword = UUID.randomUUID().toString();
    private final BrokerAccounts accounts;

    BrokerSecurity(BrokerAccounts accounts) {
        this.accounts = accounts;
    }

    String busPassword() {
        return busPassword;
    }

    @Override
    public @Nullable Subject authenticate(
            @Nullable String user,
            @Nullable String password,
            @Nullable RemotingConnection connection,
            @Nullable String domain) {
        if (user == null || !validateUser(user, password)) {
            return null;
        }
        Subject subject = new Subject();
        subject.getPrincipals().add(new UserPrincipal(user));
        return subject;
    }

    @Override
    public boolean authorize(@Nullable Subject subject, @Nullable Set<Role> roles, CheckType action, String address) {
        return subject != null
                && subject.getPrincipals().stream()
                        .map(Principal::getName)
                        .anyMatch(user -> mayUse(user, address, !PLAIN_USE.contains(action)));
    }

    boolean mayUse(@Nullable String user, String address, boolean manage) {
        return user != null && (user.equals(BUS_USER) || accounts.mayUse(user, address, manage));
    }

    @Override
    public boolean validateUser(@Nullable String user, @Nullable String password) {
        if (user == null || password == null || password.isEmpty()) {
            return false;
        }
        return user.equals(BUS_USER)
                ? MessageDigest.isEqual(busPassword.getBytes(UTF_8), password.getBytes(UTF_8))
                : accounts.isValid(user, password);
    }

    /** Artemis calls {@link #authorize} instead. */
    @Override
    public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType action) {
        return false;
    }
}
