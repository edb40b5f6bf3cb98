package waybill.delivery.internal.repeats;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of one message's rows in one table on one day, packed: 8 bytes each, or 56 if they have more than values. */
final class KeyBlock {
    private static final int WIDE = 7;

    final long messageId;
    final long day;
    private long[] packed = new long[2 * WIDE];
    private int width = 1;
    private int size;
    private @Nullable KeyIndex byValues;

    KeyBlock(long messageId, long day) {
        this.messageId = messageId;
        this.day = day;
    }

    static KeyBlock read(long messageId, long day, byte[] bytes) {
        LongBuffer in = ByteBuffer.wrap(bytes).asLongBuffer();
        KeyBlock block = new KeyBlock(messageId, day);
        block.width = (int) in.get();
        block.packed = new long[in.remaining()];
        block.size = in.remaining() / block.width;
        in.get(block.packed);
        return block;
    }

    byte[] bytes() {
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES * (1 + size * width));
        out.asLongBuffer().put(width).put(packed, 0, size * width);
        return out.array();
    }

    int size() {
        return size;
    }

    void add(RowKey key) {
        if (width == 1
                && (key.account() | key.currency() | key.format() | key.id() | key.balance() | key.text()) != 0) {
            long[] wide = new long[(size + 1) * WIDE];
            for (int i = 0; i < size; i++) {
                wide[i * WIDE] = packed[i];
            }
            packed = wide;
            width = WIDE;
        }
        if ((size + 1) * width > packed.length) {
            packed = Arrays.copyOf(packed, (size + size / 2 + 1) * width);
        }
        long[] parts = {key.values(), key.account(), key.currency(), key.format(), key.id(), key.balance(), key.text()};
        System.arraycopy(parts, 0, packed, size++ * width, width);
        byValues = null;
    }

    RowKey get(int index) {
        int at = index * width;
        return width == 1
                ? new RowKey(day, packed[at], 0, 0, 0, 0, 0, 0)
                : new RowKey(
                        day,
                        packed[at],
                        packed[at + 1],
                        packed[at + 2],
                        packed[at + 3],
                        packed[at + 4],
                        packed[at + 5],
                        packed[at + 6]);
    }

    boolean hasValuesOf(RowKey key) {
        if (byValues == null) {
            byValues = new KeyIndex(size, index -> packed[index * width]);
        }
        return byValues.contains(key.values());
    }
}
