package waybill.console.internal.receive;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeoutException;
import waybill.console.http.Problem;
import waybill.delivery.work.Causes;

/** A sender's bytes, within the limits for size and pace. Whatever fails here is the sender's doing, and a {@link Problem}. */
final class MeteredStream extends InputStream {
    private static final long SLOWEST_BYTES_PER_SECOND = 8 << 10;

    private final InputStream in;
    private final ReceiveLimits limits;
    private final long began = System.nanoTime();
    private long count;

    MeteredStream(InputStream in, ReceiveLimits limits) {
        this.in = in;
        this.limits = limits;
    }

    static Problem unreadable(IOException failure) {
        return Causes.find(failure, TimeoutException.class).isPresent()
                ? tooSlow()
                : Problem.badRequest("The body is cut off or damaged: " + Causes.describe(failure) + " Send it again.");
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        int read;
        try {
            read = in.read(buffer, offset, length);
        } catch (IOException e) {
            throw unreadable(e);
        }
        count += Math.max(0, read);
        limits.requireSize(count);
        if (System.nanoTime() - began
                > limits.timeout().plusSeconds(count / SLOWEST_BYTES_PER_SECOND).toNanos()) {
            throw tooSlow();
        }
        return read;
    }

    /** Java 17's gzip reader drops all but the first member if the next has not arrived yet. This makes it look. */
    @Override
    public int available() {
        return 1;
    }

    private static Problem tooSlow() {
        return new Problem(408, "The body came too slowly. Send it again.");
    }
}
