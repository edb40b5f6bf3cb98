package waybill.console.http;

import io.javalin.http.HttpStatus;

/** An answer other than success, sent as problem JSON (RFC 9457). */
public final class Problem extends RuntimeException {
    /** The JSON of a problem. */
    public record Details(String type, String title, int status, String detail) {}

    private final int status;

    public Problem(int status, String detail) {
        super(detail, null, false, false);
        this.status = status;
    }

    public static Problem badRequest(String detail) {
        return new Problem(400, detail);
    }

    public static Problem notFound(String detail) {
        return new Problem(404, detail);
    }

    public Details details() {
        return new Details(
                "about:blank", HttpStatus.forStatus(status).getMessage(), status, String.valueOf(getMessage()));
    }
}
