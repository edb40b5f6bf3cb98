package waybill.app.bus;

/** A command could not do its work. The message is the one sentence that the user sees. */
public final class Failure extends RuntimeException {
    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
