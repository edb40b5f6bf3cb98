package waybill.delivery.internal;

/** A table will not take a message's rows, now or later, so the message is parked. */
public final class RowsRefusedException extends RuntimeException {
    private final String step;

    /** @param step the step to name in the message's story */
    public RowsRefusedException(String step, String reason) {
        super(reason);
        this.step = step;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public String step() {
        return step;
    }
}
