package waybill.delivery.internal.repeats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/** Finds numbered items by a key that many may share, in 8 bytes an item. A hash map of two million would not fit the heap. */
final class KeyIndex {
    /** Bounds the work for a key that thousands share and none suits. */
    private static final int MOST_PASSED_OVER = 1_000;

    /** Half of each key, and then its item's number. */
    private final long[] sorted;

    private final IntToLongFunction keyOf;
    private final BitSet taken = new BitSet();

    KeyIndex(int items, IntToLongFunction keyOf) {
        this.keyOf = keyOf;
        sorted = new long[items];
        Arrays.setAll(sorted, item -> upperHalf(keyOf.applyAsLong(item)) | item);
        Arrays.sort(sorted);
    }

    boolean contains(long key) {
        return find(key, item -> true) >= 0;
    }

    /** The first item with this key that suits, which is not given again; -1 if there is none. */
    int take(long key, IntPredicate suits) {
        int at = find(key, suits);
        if (at < 0) {
            return -1;
        }
        taken.set(at);
        return (int) sorted[at];
    }

    /** Leaves out those items from the start. */
    KeyIndex without(IntPredicate gone) {
        for (int at = 0; at < sorted.length; at++) {
            taken.set(at, gone.test((int) sorted[at]));
        }
        return this;
    }

    private int find(long key, IntPredicate suits) {
        int found = Arrays.binarySearch(sorted, upperHalf(key));
        int passedOver = 0;
        for (int at = taken.nextClearBit(found < 0 ? -found - 1 : found);
                at < sorted.length && upperHalf(sorted[at]) == upperHalf(key) && passedOver < MOST_PASSED_OVER;
                at = taken.nextClearBit(at + 1)) {
            if (keyOf.applyAsLong((int) sorted[at]) == key) {
                if (suits.test((int) sorted[at])) {
                    return at;
                }
                passedOver++;
            }
        }
        return -1;
    }

    private static long upperHalf(long key) {
        return key & 0xFFFFFFFF00000000L;
    }
}
