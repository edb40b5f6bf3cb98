package waybill.delivery;

import waybill.delivery.work.Claim;

/** Takes the outbox's entries to one target: a {@link Transport} by the parcel, a {@link Courier} one at a time. */
public interface Carrier extends AutoCloseable {
    /** Called once, before any send, with the claim under which this node sends to the target. */
    default void sendUnder(Claim claim) {}

    @Override
    void close();
}
