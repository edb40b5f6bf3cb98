package waybill.delivery.internal.effects;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.DatabaseCarrier;
import waybill.delivery.Send;
import waybill.delivery.Table;
import waybill.delivery.record.Origin;

/**
 * Turns a message's rows for other databases into sends. Those for one database are a shipment: one piece for most
 * messages, and one in each chunk for a large one.
 */
public final class ShipmentPacker {
    /** The header with the shipment's identity. */
    public static final String KEY = "delivery";
    /** The header of its last piece. */
    public static final String LAST = "last";
    /** The value of {@link #LAST} if the message has no other effect, so that after a refusal it can run again. */
    public static final String ALONE = "alone";

    private static final String TARGET = DatabaseCarrier.SCHEME + ":";

    private final MessageIdentity identity;
    private final boolean fromTheTop;
    private final Map<String, String> keys = new LinkedHashMap<>();
    private boolean otherEffects;

    ShipmentPacker(MessageIdentity identity, Origin origin) {
        this.identity = identity;
        this.fromTheTop = identity.arrival() != null && origin.entry() == null;
    }

    public static boolean isPiece(String target) {
        return target.startsWith(TARGET);
    }

    /** @param last whether the route has ended */
    void pack(Effects effects, boolean last) {
        Map<String, Map<Table, List<@Nullable Object[]>>> byDatabase = new LinkedHashMap<>();
        effects.rows.forEach((table, rows) -> {
            String database = table.database();
            if (database != null) {
                keys.computeIfAbsent(database, this::newKey);
                byDatabase
                        .computeIfAbsent(database, unused -> new LinkedHashMap<>())
                        .put(table, rows);
            }
        });
        effects.rows.keySet().removeIf(table -> table.database() != null);
        otherEffects |= !effects.isEmpty();
        String end = fromTheTop && !otherEffects && keys.size() == 1 ? ALONE : "shared";
        keys.forEach((database, key) -> {
            if (last || byDatabase.containsKey(database)) {
                byte[] rows =
                        ChunkWriter.write(byDatabase.getOrDefault(database, Map.of()), List.of(), List.of(), List.of());
                // Not weighed again: the rows that it replaces have been.
                effects.sends.add(new Send(
                        TARGET + database, last ? Map.of(KEY, key, LAST, end) : Map.of(KEY, key), Body.of(rows)));
            }
        });
    }

    /** The message does something that its effects do not show. */
    public void notAlone() {
        otherEffects = true;
    }

    /** A message that runs again keeps its key, since a frozen node may still send what its earlier run made. */
    private String newKey(String database) {
        String name = database + " " + identity.id() + " " + identity.receivedAt() + " " + identity.arrival();
        return (fromTheTop ? UUID.nameUUIDFromBytes(name.getBytes(UTF_8)) : UUID.randomUUID()).toString();
    }
}
