package waybill.console.internal.receive;

import static java.util.stream.Collectors.joining;

import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
    /** @param headers those that the URL gives the route */
    record Admitted(String path, String account, ReceivingEndpoint endpoint, Map<String, String> headers) {}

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
        String asked = http.path().substring(Receiver.ROOT.length());
        Admitted admitted = find(http, asked, user.name());
        String name = admitted.endpoint().template().split("/", 2)[0];
        if (user.role() == Role.PARTNER && !user.paths().contains(name)) {
            throw new Problem(403, "The account " + user.name() + " may not post to /receive/" + name + ".");
        }
        if (!isOpen(admitted.path())) {
            throw new OutageException("The route is stopped.");
        }
        return admitted;
    }

    /** Of several that fit, the one with the fewest variables. */
    private Admitted find(Context http, String asked, String account) {
        List<Admitted> fitting = new ArrayList<>();
        try {
            for (RouteSet.Entrance route : routes.current().entrances()) {
                if (route.source() instanceof ReceivingEndpoint endpoint) {
                    endpoint.match(asked, http.queryString())
                            .ifPresent(headers -> fitting.add(new Admitted(
                                    ReceivingEndpoint.pathOf(endpoint).orElseThrow(), account, endpoint, headers)));
                }
            }
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest("The URL has a % that is not followed by two hex digits. Write it as %25.");
        }
        if (fitting.isEmpty()) {
            throw Problem.notFound("No route serves the path " + BadInputException.quote(asked) + ".");
        }
        return fitting.stream()
                .filter(each -> each.endpoint().method().equals(http.req().getMethod()))
                .min(Comparator.comparingLong(each ->
                        each.path().chars().filter(letter -> letter == '*').count()))
                .orElseThrow(() -> {
                    String allowed = fitting.stream()
                            .map(each -> each.endpoint().method())
                            .distinct()
                            .collect(joining(", "));
                    http.header("Allow", allowed);
                    return new Problem(405, "This path takes only " + allowed + ".");
                });
    }

    private Optional<RouteSet.Entrance> routeFor(String path) {
        return routes.current().entrances().stream()
                .filter(route -> ReceivingEndpoint.pathOf(route.source())
                        .filter(path::equals)
                        .isPresent())
                .findFirst();
    }
}
