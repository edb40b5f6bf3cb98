package waybill.delivery.work;

/** A fault of the surroundings and not of a message. The work is tried again later, and nothing is parked. */
public final class OutageException extends RuntimeException {
    public OutageException(String cause) {
        super(cause);
    }

    public OutageException(String cause, Throwable source) {
        super(cause, source);
    }
}
