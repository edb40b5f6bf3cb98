package waybill.console.access;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import waybill.delivery.store.Database;
import waybill.formats.ConfigException;

/** API tokens. A token acts as its owner, and only its digest is stored. */
public final class Tokens {
    public record Token(String id, String owner, String label, Instant createdAt) {}

    private static final int ID_LENGTH = 11;

    private final Database database;

    public Tokens(Database database) {
        this.database = database;
    }

    /** Returns the token, which cannot be had again. Its start is its id. */
    public String create(String owner, String label, Instant now) {
        if (!owner.equals(Accounts.ADMIN)
                && new Accounts(database, Accounts.Kind.CONSOLE).find(owner).isEmpty()) {
            throw new ConfigException("There is no user " + owner + ". Add one with waybill user add.");
        }
        String token = "wb_" + Passwords.newSecret().substring(0, 8) + Passwords.newSecret();
        database.change(sql -> sql.update(
                "insert into waybill_token (id, owner, label, digest, created_at) values (?,?,?,?,?)",
                idOf(token),
                owner,
                label,
                Passwords.digest(token),
                now.toEpochMilli()));
        return token;
    }

    public static String idOf(String token) {
        return token.substring(0, ID_LENGTH);
    }

    public List<Token> list() {
        return database.read(sql -> sql.list(
                "select id, owner, label, created_at from waybill_token order by created_at",
                row -> new Token(
                        row.getString(1), row.getString(2), row.getString(3), Instant.ofEpochMilli(row.getLong(4)))));
    }

    public void revoke(String id) {
        if (database.write(sql -> sql.update("delete from waybill_token where id = ?", id)) == 0) {
            throw new ConfigException("There is no token with that id. See waybill token list.");
        }
    }

    Optional<String> ownerOf(String token) {
        return database.read(sql -> sql.first(
                "select owner from waybill_token where digest = ?", row -> row.getString(1), Passwords.digest(token)));
    }
}
