package waybill.app;

import java.io.PrintWriter;

/** Lets tests in other packages call {@link Main#run}, which is no part of the public API. */
public final class MainAccess {
    private MainAccess() {}

    public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        return Main.run(arguments, out, err);
    }
}
