package waybill.console.access;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.connectors.broker.BrokerAccounts;
import waybill.delivery.store.Database;

/** Lets {@code admin} use the whole embedded broker, and each broker account the queues that it names. */
public final class BrokerLogins implements BrokerAccounts {
    private final String adminPassword;
    private final Passwords passwords = new Passwords();
    private volatile @Nullable Accounts accounts;

    public BrokerLogins(String adminPassword) {
        this.adminPassword = adminPassword;
    }

    /** The broker starts beside the database. Until this is called, only {@code admin} gets in. */
    public void use(Database database) {
        accounts = new Accounts(database, Accounts.Kind.BROKER);
    }

    @Override
    public boolean isValid(String user, String password) {
        return user.equals(Accounts.ADMIN)
                ? Passwords.same(adminPassword, password)
                : passwords.matches(
                        password, find(user).map(Accounts.Account::hash).orElse(null));
    }

    @Override
    public boolean mayUse(String user, String address, boolean manage) {
        if (user.equals(Accounts.ADMIN)) {
            return true;
        }
        // A consumer is checked under "address::queue", and both halves must be its own.
        return !manage
                && find(user)
                        .filter(account ->
                                List.of(account.grant().split(",")).containsAll(List.of(address.split("::"))))
                        .isPresent();
    }

    private Optional<Accounts.Account> find(String user) {
        Accounts known = accounts;
        return known == null ? Optional.empty() : known.find(user);
    }
}
