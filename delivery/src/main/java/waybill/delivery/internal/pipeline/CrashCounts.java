package waybill.delivery.internal.pipeline;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import waybill.delivery.Source;

/**
 * The deaths charged to the messages of one source, in a ring of slots that outlives the process. One slot would not
 * do: a parking counts only when its batch commits, and a second fatal message in the batch would replace the first.
 */
public final class CrashCounts {
    /** Room for a whole batch of fatal messages, and for those that were only in hand at other deaths. */
    private static final int SLOTS = 4 * Source.BATCH_MESSAGES;

    private static final int NEXT_SLOT = 0;
    private static final int FIRST_SLOT = 8;
    private static final int MESSAGE = 0;
    private static final int PLACE = 8;
    private static final int DEATHS = 16;
    private static final int SLOT_SIZE = 24;

    public static final int SIZE = FIRST_SLOT + SLOTS * SLOT_SIZE;

    private final ByteBuffer ring;
    private final Map<Long, Integer> slotsByMessage = new HashMap<>();

    /** Messages are known by a hash that is never 0. */
    public CrashCounts(ByteBuffer ring) {
        this.ring = ring;
        for (int slot = FIRST_SLOT; slot < SIZE; slot += SLOT_SIZE) {
            if (ring.getLong(slot + MESSAGE) != 0) {
                slotsByMessage.put(ring.getLong(slot + MESSAGE), slot);
            }
        }
    }

    public long deaths(long message) {
        Integer slot = slotsByMessage.get(message);
        return slot == null ? 0 : ring.getLong(slot + DEATHS);
    }

    /** A long load is likely to be in hand at any kill, so deaths add up only while they fall at the same place. */
    public void charge(long message, long place) {
        Integer known = slotsByMessage.get(message);
        int slot = known == null ? takeOldestSlot() : known;
        boolean again = known != null && ring.getLong(slot + PLACE) == place;
        ring.putLong(slot + DEATHS, again ? deaths(message) + 1 : 1)
                .putLong(slot + PLACE, place)
                .putLong(slot + MESSAGE, message);
        slotsByMessage.put(message, slot);
    }

    public void acquit(long message) {
        Integer slot = slotsByMessage.remove(message);
        if (slot != null) {
            ring.putLong(slot + MESSAGE, 0);
        }
    }

    private int takeOldestSlot() {
        int index = Math.floorMod(ring.getLong(NEXT_SLOT), SLOTS);
        ring.putLong(NEXT_SLOT, index + 1L);
        int slot = FIRST_SLOT + index * SLOT_SIZE;
        acquit(ring.getLong(slot + MESSAGE));
        return slot;
    }
}
