package waybill.console.api;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;
import waybill.console.access.Sessions;
import waybill.console.http.Call;
import waybill.console.http.Gate;
import waybill.console.http.Operation;

/** Logging in and out, for browsers. */
public final class SessionApi {
    public record Login(@Nullable String user, @Nullable String password) {}

    /** @param csrf for the header X-CSRF-Token of each change; null for a caller that has no session */
    public record Caller(String user, Role role, @Nullable String csrf) {}

    private final Gate gate;

    public SessionApi(Gate gate) {
        this.gate = gate;
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of("POST /session", null, "Log in, and get a session cookie", Caller.class, this::logIn)
                        .taking(Login.class),
                Operation.of("GET /session", Role.VIEWER, "Who is calling", Caller.class, this::caller),
                Operation.of("DELETE /session", Role.VIEWER, "Log out", Caller.class, call -> {
                    gate.logOut(call.http());
                    return new Caller(call.user().name(), call.user().role(), null);
                }));
    }

    private Caller logIn(Call call) throws IOException {
        Login login = call.json(Login.class);
        Sessions.Session session =
                gate.logIn(call.http(), requireNonNullElse(login.user(), ""), requireNonNullElse(login.password(), ""));
        return new Caller(session.user().name(), session.user().role(), session.csrf());
    }

    private Caller caller(Call call) {
        return new Caller(
                call.user().name(),
                call.user().role(),
                gate.session(call.http()).map(Sessions.Session::csrf).orElse(null));
    }
}
