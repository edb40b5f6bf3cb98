package waybill.delivery;

import java.util.List;

/** Carries parcels from the outbox to one target. One thread calls it. */
public interface Transport extends Carrier {
    /**
     * Returns once the target durably holds every parcel. After a crash or a failure the same parcels come again, and
     * those that had arrived must not arrive twice.
     */
    void send(List<Parcel> parcels) throws Exception;

    /** The outbox no longer holds these, so they will not come again. */
    default void forget(List<Parcel> parcels) throws Exception {}

    /**
     * Makes a send that hangs fail, if that is safe; its parcels then come again, fewer at a time. Unlike the other
     * methods, another thread calls this one.
     */
    default void breakOff() {}
}
