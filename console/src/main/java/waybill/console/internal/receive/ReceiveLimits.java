package waybill.console.internal.receive;

import java.time.Duration;
import waybill.console.http.Problem;
import waybill.formats.Sizes;

/**
 * What senders may ask of the bus.
 *
 * @param largestRequest in bytes, as sent and as unpacked
 * @param mostRequests how many may be arriving or waiting for their answers at once
 * @param timeout how long one may wait for its turn, and how far its sender may fall behind the slowest pace
 */
public record ReceiveLimits(long largestRequest, int mostRequests, Duration timeout) {
    public static final ReceiveLimits DEFAULT = new ReceiveLimits(128L << 20, 100, Duration.ofSeconds(30));

    void requireSize(long bytes) {
        if (bytes > largestRequest) {
            throw new Problem(
                    413,
                    "The request is larger than " + Sizes.show(largestRequest)
                            + ". Send it in smaller parts, or have receive.max-request raised.");
        }
    }
}
