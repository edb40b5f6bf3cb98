package waybill.delivery.internal;

/** A table or a partner will not take what a message has for it, now or later, so the message is parked. */
public class TargetRefusedException extends RuntimeException {
    private final String step;

    /** @param step the step to name in the message's story */
    public TargetRefusedException(String step, String reason) {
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
