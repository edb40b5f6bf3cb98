package waybill.console.access;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;

/** Decides who someone is, for the console. */
public final class Logins {
    private final Accounts users;
    private final Tokens tokens;
    private final String adminPassword;
    private final @Nullable DirectoryLogins directory;
    private final Passwords passwords = new Passwords();
    private final boolean partnersOnly;

    public Logins(Database database, String adminPassword, @Nullable DirectoryLogins directory) {
        this(database, adminPassword, directory, false);
    }

    /** For a port that strangers reach, where the passwords of the console's users must not be open to guessing. */
    @Internal
    public static Logins ofPartners(Database database) {
        return new Logins(database, "", null, true);
    }

    private Logins(Database database, String adminPassword, @Nullable DirectoryLogins directory, boolean partnersOnly) {
        this.partnersOnly = partnersOnly;
        this.directory = directory;
        this.users = new Accounts(database, Accounts.Kind.CONSOLE);
        this.tokens = new Tokens(database);
        this.adminPassword = adminPassword;
    }

    public Optional<User> byPassword(String name, String password) {
        if (password.isEmpty()) {
            return Optional.empty();
        }
        if (name.equals(Accounts.ADMIN)) {
            return Passwords.same(adminPassword, password) ? byName(name) : Optional.empty();
        }
        Optional<Accounts.Account> account = users.find(name);
        if (account.isEmpty() && directory != null) {
            return directory.logIn(name, password, this::isTaken);
        }
        return passwords.matches(password, account.map(Accounts.Account::hash).orElse(null))
                ? account.map(Logins::user).filter(this::isAdmitted)
                : Optional.empty();
    }

    public Optional<User> byToken(String token) {
        return tokens.ownerOf(token).flatMap(this::byName).filter(this::isAdmitted);
    }

    /** The user of a session as it is now: its role may have changed, or it may be gone. */
    public Optional<User> again(User earlier) {
        if (directory != null && directory.isCurrent(earlier)) {
            return Optional.of(earlier);
        }
        return byName(earlier.name()).filter(user -> user.stamp().equals(earlier.stamp()));
    }

    /** The record knows people by their names alone, so the directory must not supply one of the bus's own. */
    private boolean isTaken(String name) {
        return Stream.concat(
                        Stream.of(Accounts.ADMIN, Event.BUS),
                        users.list().stream().map(Accounts.Account::name))
                .anyMatch(name::equalsIgnoreCase);
    }

    private Optional<User> byName(String name) {
        return name.equals(Accounts.ADMIN)
                ? Optional.of(new User(name, Role.ADMIN, ""))
                : users.find(name).map(Logins::user);
    }

    private boolean isAdmitted(User user) {
        return !partnersOnly || user.role() == Role.PARTNER;
    }

    private static User user(Accounts.Account account) {
        if (account.grant().startsWith(Accounts.PARTNER_GRANT)) {
            String paths = account.grant().substring(Accounts.PARTNER_GRANT.length());
            return new User(account.name(), Role.PARTNER, account.hash(), List.of(paths.split(",")));
        }
        return new User(account.name(), Role.of(account.grant()), account.hash());
    }
}
