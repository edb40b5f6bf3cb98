package waybill.delivery.internal.keys;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/** The holders of some business keys: those on record, and those that the transaction in hand adds. */
public final class KeyRegister {
    private static final int KEYS_PER_QUERY = 500;

    /** A message that was delivered under a key. */
    record Holder(long messageId, boolean isChange, Facts facts) {}

    /** The JSON of the column {@code content}. */
    record Content(boolean change, Facts facts) {}

    private record Slot(String name, String key) {
        Slot(BusinessKey key) {
            this(key.name(), key.key());
        }
    }

    private final Map<Slot, List<Holder>> holders = new HashMap<>();
    private final List<@Nullable Object[]> added = new ArrayList<>();

    private KeyRegister() {}

    public static KeyRegister read(Sql sql, Collection<BusinessKey> keys) throws SQLException, IOException {
        Map<String, Set<String>> byName = new HashMap<>();
        keys.forEach(key ->
                byName.computeIfAbsent(key.name(), unused -> new HashSet<>()).add(key.key()));
        KeyRegister register = new KeyRegister();
        for (Map.Entry<String, Set<String>> named : byName.entrySet()) {
            List<String> all = List.copyOf(named.getValue());
            for (int from = 0; from < all.size(); from += KEYS_PER_QUERY) {
                register.load(sql, named.getKey(), all.subList(from, Math.min(all.size(), from + KEYS_PER_QUERY)));
            }
        }
        return register;
    }

    /** The {@linkplain BusinessKey#isReadable readable} keys of each of these messages that holds any, by their names. */
    public static Map<Long, Map<String, List<String>>> heldBy(Sql sql, Collection<Long> messageIds)
            throws SQLException, IOException {
        Map<Long, Map<String, List<String>>> held = new HashMap<>();
        sql.scan(
                "select message_id, name, business_key from waybill_business_key where message_id in "
                        + Sql.ids(messageIds),
                row -> {
                    if (BusinessKey.isReadable(row.getString(3))) {
                        held.computeIfAbsent(row.getLong(1), unused -> new TreeMap<>())
                                .computeIfAbsent(row.getString(2), unused -> new ArrayList<>())
                                .add(row.getString(3));
                    }
                    return true;
                });
        return held;
    }

    /** For a message whose effects have been taken back. */
    public static void forget(Sql sql, long messageId) throws SQLException {
        sql.update("delete from waybill_business_key where message_id = ?", messageId);
    }

    /** A message that comes to a key again, after a wait, is no rival of itself. */
    public Verdict judge(BusinessKey key, long messageId) {
        return holds(key, messageId) ? Verdict.NEW : Verdict.on(key, messageId, holdersOf(new Slot(key)));
    }

    public void add(BusinessKey key, long messageId) {
        if (!holds(key, messageId)) {
            boolean change = key.role() == BusinessKey.Role.CHANGE;
            holdersOf(new Slot(key)).add(new Holder(messageId, change, key.facts()));
            added.add(new @Nullable Object[] {
                key.name(), key.key(), messageId, StoredJson.write(new Content(change, key.facts()))
            });
        }
    }

    /** Call it in the transaction that read the keys. Only one adds keys at a time, also among nodes, so they are still true. */
    public void write(Sql sql) throws SQLException {
        sql.insert("waybill_business_key (name, business_key, message_id, content)", added);
    }

    private boolean holds(BusinessKey key, long messageId) {
        return holdersOf(new Slot(key)).stream().anyMatch(holder -> holder.messageId() == messageId);
    }

    private List<Holder> holdersOf(Slot slot) {
        return holders.computeIfAbsent(slot, unused -> new ArrayList<>(1));
    }

    private void load(Sql sql, String name, List<String> keys) throws SQLException, IOException {
        sql.scan(
                "select business_key, message_id, content from waybill_business_key where name = ? and business_key in "
                        + Sql.marks(keys.size()) + " order by business_key, message_id",
                row -> {
                    Content content = StoredJson.read(row.getString(3), Content.class);
                    return holdersOf(new Slot(name, row.getString(1)))
                            .add(new Holder(row.getLong(2), content.change(), content.facts()));
                },
                Stream.concat(Stream.of(name), keys.stream()).toArray());
    }
}
