package waybill.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Secrets;
import waybill.console.access.Role;
import waybill.console.access.User;
import waybill.delivery.Parking;
import waybill.delivery.internal.Internal;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;

/** Runs an operation for a request, if the caller may, and turns every failure into problem JSON. */
public final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    @Internal
    public static final String CHALLENGE = "Basic realm=\"Waybill\", charset=\"UTF-8\"";

    private final Gate gate;
    private final long largestBody;

    public Dispatcher(Gate gate, long largestBody) {
        this.gate = gate;
        this.largestBody = largestBody;
    }

    public static void secure(Context http) {
        http.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-store");
    }

    public void dispatch(Operation operation, Context http) throws Exception {
        Gate.refuseOtherSites(http);
        Role needed = operation.role();
        User user = needed == null ? null : requireUser(http);
        if (user != null && needed != null && !user.role().includes(needed)) {
            throw new Problem(
                    403,
                    "This needs the role " + needed.label() + ", and " + user.name() + " has "
                            + user.role().label() + ".");
        }
        long limit = user == null ? Math.min(largestBody, 16 << 10) : largestBody;
        if (http.req().getContentLengthLong() > limit) {
            throw Call.tooLarge(limit);
        }
        Object answer = operation.action().run(new Call(http, user, limit));
        if (answer != null) {
            http.contentType("application/json").result(Json.MAPPER.writeValueAsBytes(answer));
        }
    }

    public User requireUser(Context http) {
        return gate.identify(http).orElseThrow(() -> new Problem(401, "Log in, with HTTP Basic or a token."));
    }

    public static void fail(Exception failure, Context http) {
        Problem.Details details = problemOf(failure).details();
        // A page would get the browser's own password prompt.
        if (details.status() == 401 && http.header("X-Requested-With") == null) {
            http.header("WWW-Authenticate", CHALLENGE);
        }
        http.status(details.status())
                .contentType("application/problem+json")
                .result(Json.pretty(details).getBytes(UTF_8));
    }

    @Internal
    public static Problem problemOf(Exception failure) {
        if (failure instanceof Problem problem) {
            return problem;
        }
        String words = Secrets.mask(String.valueOf(failure.getMessage()));
        if (failure instanceof ConfigException || failure instanceof BadInputException) {
            return Problem.badRequest(words);
        }
        if (failure instanceof Parking.RefusedException) {
            return new Problem(409, words);
        }
        if (failure instanceof OutageException || failure instanceof IOException) {
            return new Problem(503, Secrets.mask(Causes.describe(failure)));
        }
        LOG.error("A request failed", failure);
        return new Problem(500, "The bus failed to do this. Its log has the cause.");
    }
}
