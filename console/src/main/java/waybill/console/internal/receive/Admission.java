package waybill.console.internal.receive;

import io.javalin.http.Context;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.console.access.Role;
import waybill.console.access.User;
import waybill.console.http.Gate;
import waybill.console.http.Problem;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.routes.RouteSet;
import waybill.routes.RunningRoutes;

/** Decides whether a request may go to a route now, and to which. A refusal is a {@link Problem} or an {@link OutageException}. */
final class Admission {
    record Admitted(String path, String account, ReceivingEndpoint endpoint) {}

    private final RunningRoutes routes;
    private final Gate gate;
    private volatile boolean closed;

    Admission(RunningRoutes routes, Gate gate) {
        this.routes = routes;
        this.gate = gate;
    }

    static Problem noLogin() {
        return new Problem(401, "Log in with HTTP Basic, a token, or the Identity and SharedSecret of a cXML Sender.");
    }

    Admitted byHeader(Context http, String authorization) {
        return admit(http, () -> gate.byAuthorization(http, authorization));
    }

    /** @param cxml null for any other body */
    Admitted byBody(Context http, @Nullable Cxml cxml) {
        if (cxml == null || cxml.identity().isEmpty()) {
            throw noLogin();
        }
        return admit(http, () -> gate.byPassword(http, cxml.identity(), cxml.secret()));
    }

    /** Also during a reload, through which requests wait. */
    boolean isOpen(String path) {
        return !closed
                && routeFor(path)
                        .filter(route -> !routes.stopped().contains(route.id()))
                        .isPresent();
    }

    void close() {
        closed = true;
    }

    private Admitted admit(Context http, Supplier<User> login) {
        // First, because a login needs the database.
        if (routes.reception().isInOutage()) {
            throw new OutageException("No messages are taken.");
        }
        User user = login.get();
        if (user.role() != Role.PARTNER && !user.role().includes(Role.OPERATOR)) {
            throw new Problem(403, "This needs a partner's account, or the role operator.");
        }
        String path = http.pathParam("name");
        RouteSet.Entrance route = routeFor(path)
                .orElseThrow(() -> Problem.notFound("No route serves the path " + BadInputException.quote(path) + "."));
        if (user.role() == Role.PARTNER && !user.paths().contains(path)) {
            throw new Problem(403, "The account " + user.name() + " may not post to /receive/" + path + ".");
        }
        if (!isOpen(path)) {
            throw new OutageException("The route is stopped.");
        }
        return new Admitted(path, user.name(), (ReceivingEndpoint) route.source());
    }

    private Optional<RouteSet.Entrance> routeFor(String path) {
        return routes.current().entrances().stream()
                .filter(route -> ReceivingEndpoint.pathOf(route.source())
                        .filter(path::equals)
                        .isPresent())
                .findFirst();
    }
}
