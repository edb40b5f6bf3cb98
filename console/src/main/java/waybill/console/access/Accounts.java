package waybill.console.access;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import waybill.delivery.internal.Internal;
import waybill.delivery.record.Event;
import waybill.delivery.store.Database;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;

/** The accounts in the database: the console's users and the broker's. The user {@code admin} is not among them. */
public final class Accounts {
    public static final String ADMIN = "admin";

    /** Starts the grant of a partner, which goes on with its paths between commas. */
    @Internal
    public static final String PARTNER_GRANT = "receive:";

    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}");
    private static final int SHORTEST_PASSWORD = 8;

    public enum Kind {
        CONSOLE,
        BROKER
    }

    /** @param grant a console user's role or a partner's paths, or a broker account's queues between commas */
    public record Account(
            String name, String grant, @JsonIgnore String hash) {}

    private final Database database;
    private final Kind kind;
    private final String table;

    public Accounts(Database database, Kind kind) {
        this.database = database;
        this.kind = kind;
        this.table = kind == Kind.CONSOLE ? "waybill_user" : "waybill_broker_account";
    }

    public List<Account> list() {
        return database.read(
                sql -> sql.list("select name, granted, hash from " + table + " order by name", Accounts::account));
    }

    public Optional<Account> find(String name) {
        return database.read(sql ->
                sql.first("select name, granted, hash from " + table + " where name = ?", Accounts::account, name));
    }

    public void add(String name, String grant, String password) {
        if (!NAME.matcher(name).matches() || name.equalsIgnoreCase(Event.BUS)) {
            throw new ConfigException(
                    BadInputException.quote(name) + " cannot be a name. Use letters, digits and . _ - @, up to 64.");
        }
        if (name.equalsIgnoreCase(ADMIN) || find(name).isPresent()) {
            throw new ConfigException("There is an account " + name + " already.");
        }
        String hash = hashOf(password);
        database.change(
                sql -> sql.update("insert into " + table + " (name, granted, hash) values (?,?,?)", name, grant, hash));
    }

    public void setPassword(String name, String password) {
        update(name, "update " + table + " set hash = ? where name = ?", hashOf(password), name);
    }

    public void setGrant(String name, String grant) {
        update(name, "update " + table + " set granted = ? where name = ?", grant, name);
    }

    /** A user's tokens go with it. */
    public void remove(String name) {
        update(name, "delete from " + table + " where name = ?", name);
        if (kind == Kind.CONSOLE) {
            database.change(sql -> sql.update("delete from waybill_token where owner = ?", name));
        }
    }

    private void update(String name, String statement, Object... values) {
        if (database.write(sql -> sql.update(statement, values)) == 0) {
            throw new ConfigException(
                    name.equals(ADMIN)
                            ? "The user admin is built in. Its password is the setting admin.password."
                            : "There is no account " + name + "."
                                    + Spelling.suggestion(
                                            name,
                                            list().stream().map(Account::name).toList()));
        }
    }

    private static String hashOf(String password) {
        if (password.length() < SHORTEST_PASSWORD) {
            throw new ConfigException("A password needs at least " + SHORTEST_PASSWORD + " characters.");
        }
        return Passwords.hash(password);
    }

    private static Account account(ResultSet row) throws SQLException {
        return new Account(row.getString(1), row.getString(2), row.getString(3));
    }
}
