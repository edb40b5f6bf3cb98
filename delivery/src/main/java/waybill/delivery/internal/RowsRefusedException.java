package waybill.delivery.internal;

/** A table will not take a message's rows, now or later, so the message is parked. */
public final class RowsRefusedException extends RuntimeException {
    private final String step;
    private final transient ParkCause parkCause;

    /** @param step the step to name in the message's story */
    public RowsRefusedException(String step, String reason) {
        this(ParkCause.ROWS_REFUSED, step, reason);
    }

    public RowsRefusedException(ParkCause parkCause, String step, String reason) {
        super(reason);
        this.parkCause = parkCause;
        this.step = step;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public ParkCause parkCause() {
        return parkCause;
    }

    public String step() {
        return step;
    }
}
