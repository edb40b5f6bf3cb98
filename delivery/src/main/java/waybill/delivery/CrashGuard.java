package waybill.delivery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.Internal;
import waybill.delivery.internal.pipeline.CrashCounts;

/**
 * Notices a message that kills the process. The message in hand is noted in a memory-mapped file, which costs no system
 * call and outlives the process; a note that is still there at the next start is a death.
 */
public final class CrashGuard {
    private static final int IN_HAND = 0;
    private static final int PROGRESS = 8;
    private static final int SUSPECTS = 16;
    private static final int SIZE = SUSPECTS + CrashCounts.SIZE;

    /** A message that has been in hand at a death runs while no other such does, so that the next death is its own. */
    private static final ReentrantLock ALONE = new ReentrantLock();

    private final ByteBuffer note;
    private final CrashCounts suspects;
    private final int mostDeaths;
    /** A sender of one message that kills the process has often sent more, so this many that follow it also run alone. */
    private int distrusted;

    private CrashGuard(ByteBuffer note, int mostDeaths) {
        this.note = note;
        this.suspects = new CrashCounts(note.slice(SUSPECTS, CrashCounts.SIZE));
        this.mostDeaths = mostDeaths;
        long inHand = note.getLong(IN_HAND);
        if (inHand != 0) {
            note.putLong(IN_HAND, 0);
            suspects.charge(inHand, note.getLong(PROGRESS));
        }
    }

    /** For a message that no source will offer again. */
    static CrashGuard none() {
        return new CrashGuard(ByteBuffer.allocate(SIZE), Integer.MAX_VALUE);
    }

    public static CrashGuard open(Path file, int mostDeaths) throws IOException {
        if (!Files.exists(file) || Files.size(file) < SIZE) {
            Files.createDirectories(requireNonNull(file.getParent()));
            // Written out, because the first store into a sparse mapping would fail hard on a full disk.
            Files.write(file, new byte[SIZE]);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return new CrashGuard(channel.map(FileChannel.MapMode.READ_WRITE, 0, SIZE), mostDeaths);
        }
    }

    @Internal
    public @Nullable String refusal(String key) {
        if (suspects.deaths(hash(key)) < mostDeaths) {
            return null;
        }
        distrusted = Source.BATCH_MESSAGES;
        return "The bus died " + mostDeaths + " times while it routed this message. Find the cause in the log,"
                + " such as too little memory, then retry it.";
    }

    @Internal
    public void enter(String key) {
        long hash = hash(key);
        if (distrusted > 0 || suspects.deaths(hash) > 0) {
            distrusted = Math.max(0, distrusted - 1);
            ALONE.lock();
        }
        note.putLong(PROGRESS, 0).putLong(IN_HAND, hash);
    }

    @Internal
    public void progress() {
        note.putLong(PROGRESS, note.getLong(PROGRESS) + 1);
    }

    @Internal
    public void leave() {
        long inHand = note.getLong(IN_HAND);
        note.putLong(IN_HAND, 0);
        if (ALONE.isHeldByCurrentThread()) {
            suspects.acquit(inHand);
            ALONE.unlock();
        }
    }

    private static long hash(String key) {
        long hash = 0;
        for (int i = 0; i < key.length(); i++) {
            hash = (hash ^ key.charAt(i)) * 0x100000001b3L;
        }
        return hash | 1;
    }
}
