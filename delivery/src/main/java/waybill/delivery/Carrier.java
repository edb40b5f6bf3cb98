package waybill.delivery;

/** Takes the outbox's entries to one target: a {@link Transport} by the parcel, a {@link Courier} one at a time. */
public interface Carrier extends AutoCloseable {
    @Override
    void close();
}
