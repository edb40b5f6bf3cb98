package waybill.app.commands;

public final class ExitStatus {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_CALL = 2;
    public static final int PARKED = 3;

    private ExitStatus() {}
}
