package waybill.console.access;

import java.text.Normalizer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.naming.AuthenticationException;
import javax.naming.NameNotFoundException;
import javax.naming.NamingEnumeration;
import javax.naming.NamingException;
import javax.naming.OperationNotSupportedException;
import javax.naming.PartialResultException;
import javax.naming.directory.SearchControls;
import javax.naming.directory.SearchResult;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;

/** Logs in the users of an LDAP directory, with the role of a group that they are in. */
public final class DirectoryLogins {
    private static final Logger LOG = LoggerFactory.getLogger(DirectoryLogins.class);
    /** Followed by the time at which the login ends. */
    private static final String STAMP = "directory:";
    /** Directories ignore unseen characters, which would give one person many names. */
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}\\p{Punct} ]{1,64}");

    /**
     * Where the users and their groups are.
     *
     * @param dnPattern null to search under the base instead
     * @param groups in the order of their precedence
     */
    public record People(
            @Nullable String dnPattern,
            LdapName base,
            String filter,
            Map<Role, List<LdapName>> groups,
            String groupFilter) {}

    private final DirectoryServer server;
    private final People people;
    private final Duration session;
    private final Clock clock;

    public DirectoryLogins(DirectoryServer server, People people, Duration session, Clock clock) {
        this.server = server;
        this.people = people;
        this.session = session;
        this.clock = clock;
    }

    /** @throws OutageException if the directory cannot be asked */
    Optional<User> logIn(String typed, String password, Predicate<String> taken) {
        String name = Normalizer.normalize(typed, Normalizer.Form.NFKC)
                .strip()
                .replaceAll(" +", " ")
                .toLowerCase(Locale.ROOT);
        // To LDAP an empty password is an anonymous login, which succeeds.
        if (password.isEmpty() || !NAME.matcher(name).matches() || taken.test(name)) {
            return Optional.empty();
        }
        try {
            Optional<String> dn = find(name);
            return (dn.isEmpty() ? Optional.<Role>empty() : admit(dn.get(), name, password))
                    .map(role -> new User(name, role, STAMP + clock.instant().plus(session)));
        } catch (NamingException e) {
            // The caller has not logged in, so the details go to the log alone.
            LOG.warn("The directory at {} failed: {} Only local users can log in.", server, Causes.describe(e));
            throw new OutageException(
                    "The directory cannot be asked now; the bus's log says why. Try again later, or log in as a local user.",
                    e);
        }
    }

    /** Whether the user came from the directory, and recently enough. */
    boolean isCurrent(User user) {
        return user.stamp().startsWith(STAMP)
                && clock.instant().isBefore(Instant.parse(user.stamp().substring(STAMP.length())));
    }

    private Optional<String> find(String name) throws NamingException {
        String pattern = people.dnPattern();
        if (pattern != null) {
            return Optional.of(pattern.replace("{0}", Rdn.escapeValue(name)));
        }
        try (DirectoryServer.Link reader = server.openToRead()) {
            List<String> found = search(reader, people.base(), SearchControls.SUBTREE_SCOPE, people.filter(), name);
            return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
        }
    }

    private Optional<Role> admit(String dn, String name, String password) throws NamingException {
        try (DirectoryServer.Link own = server.open(dn, password)) {
            if (!server.hasReader()) {
                return role(own, dn, name);
            }
        } catch (AuthenticationException | NameNotFoundException | OperationNotSupportedException refused) {
            // The last is how some directories refuse a locked account.
            return Optional.empty();
        }
        try (DirectoryServer.Link reader = server.openToRead()) {
            return role(reader, dn, name);
        }
    }

    private Optional<Role> role(DirectoryServer.Link link, String dn, String name) throws NamingException {
        for (Map.Entry<Role, List<LdapName>> mapped : people.groups().entrySet()) {
            for (LdapName group : mapped.getValue()) {
                try {
                    if (!search(link, group, SearchControls.OBJECT_SCOPE, people.groupFilter(), dn, name)
                            .isEmpty()) {
                        return Optional.of(mapped.getKey());
                    }
                } catch (NameNotFoundException e) {
                    LOG.warn(
                            "The directory shows no group {}. Check ldap.group.{}.",
                            group,
                            mapped.getKey().label());
                }
            }
        }
        LOG.info("{} is in no group that has a role, and cannot log in.", dn);
        return Optional.empty();
    }

    /** The DNs of up to two matches. JNDI escapes the values as it puts them into the filter. */
    @SuppressWarnings("BanJNDI") // It asks for no attributes and no objects, so nothing is deserialised.
    private static List<String> search(
            DirectoryServer.Link link, LdapName base, int scope, String filter, Object... values)
            throws NamingException {
        SearchControls controls = new SearchControls(scope, 2, 0, new String[0], false, false);
        List<String> found = new ArrayList<>();
        NamingEnumeration<SearchResult> results = link.context().search(base, filter, values, controls);
        try {
            while (found.size() < 2 && results.hasMore()) {
                found.add(results.next().getNameInNamespace());
            }
        } catch (PartialResultException e) {
            LOG.debug("The directory ended its answer with referrals, which are not followed");
        } finally {
            results.close();
        }
        return found;
    }
}
