package waybill.console.access;

import java.util.Optional;
import waybill.delivery.store.Database;

/** Decides who someone is, for the console. */
public final class Logins {
    private final Accounts users;
    private final Tokens tokens;
    private final String adminPassword;
    private final Passwords passwords = new Passwords();

    public Logins(Database database, String adminPassword) {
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
        return passwords.matches(password, account.map(Accounts.Account::hash).orElse(null))
                ? account.map(Logins::user)
                : Optional.empty();
    }

    public Optional<User> byToken(String token) {
        return tokens.ownerOf(token).flatMap(this::byName);
    }

    /** The user of a session as it is now: its role may have changed, or it may be gone. */
    public Optional<User> again(User earlier) {
        return byName(earlier.name()).filter(user -> user.stamp().equals(earlier.stamp()));
    }

    private Optional<User> byName(String name) {
        return name.equals(Accounts.ADMIN)
                ? Optional.of(new User(name, Role.ADMIN, ""))
                : users.find(name).map(Logins::user);
    }

    private static User user(Accounts.Account account) {
        return new User(account.name(), Role.of(account.grant()), account.hash());
    }
}
