package waybill.console;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Keystore;
import waybill.console.access.Logins;
import waybill.console.access.Role;
import waybill.console.api.ApprovalsApi;
import waybill.console.api.ConfigApi;
import waybill.console.api.MessagesApi;
import waybill.console.api.ParkedApi;
import waybill.console.api.Pulse;
import waybill.console.api.QueuesApi;
import waybill.console.api.RoutesApi;
import waybill.console.api.Services;
import waybill.console.api.SessionApi;
import waybill.console.api.SystemApi;
import waybill.console.http.Dispatcher;
import waybill.console.http.Gate;
import waybill.console.http.OpenApi;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.console.internal.layouts.GridApi;
import waybill.console.internal.layouts.LayoutApi;
import waybill.console.internal.reading.AccountsApi;
import waybill.console.internal.reading.DocumentApi;
import waybill.console.internal.reading.RowsApi;
import waybill.console.internal.receive.ReceiveLimits;
import waybill.console.internal.receive.Receiver;
import waybill.console.internal.stuck.StuckApi;
import waybill.delivery.internal.Internal;

/** The bus's HTTP server: the API, the pages, and the paths that partners post to. */
public final class Console implements AutoCloseable {
    /** @param largestRequest in bytes */
    public record Listener(String host, int port, @Nullable Keystore tls, long largestRequest) {}

    /** The threads of a server beyond those that requests to {@code /receive/} may hold. */
    private static final int OWN_THREADS = 250;

    private final Javalin server;
    private final @Nullable Javalin partnerServer;
    private final Receiver receiver;

    private final Dispatcher dispatcher;
    private final Pages pages;
    private final LayoutApi layouts;
    private final List<Operation> operations = new ArrayList<>();

    public Console(Listener listener, Services bus, Logins logins) {
        this(listener, bus, logins, ReceiveLimits.DEFAULT, null);
    }

    /** @param partners where {@code /receive/} is served, with nothing else; null to serve it beside the console */
    @Internal
    public Console(Listener listener, Services bus, Logins logins, ReceiveLimits limits, @Nullable Listener partners) {
        Clock clock = bus.surroundings().clock();
        Gate gate = new Gate(logins, clock);
        receiver =
                new Receiver(bus, partners == null ? gate : new Gate(Logins.ofPartners(bus.database()), clock), limits);
        Pulse pulse = new Pulse(bus);
        dispatcher = new Dispatcher(gate, listener.largestRequest());
        pages = new Pages(gate);
        layouts = new LayoutApi(bus);
        Stream.of(
                        new SessionApi(gate).operations(),
                        new SystemApi(bus, pulse).operations(),
                        new RoutesApi(bus, pulse).operations(),
                        new MessagesApi(bus).operations(),
                        new DocumentApi(bus).operations(),
                        new RowsApi(bus).operations(),
                        new AccountsApi(bus).operations(),
                        new ParkedApi(bus).operations(),
                        new StuckApi(bus).operations(),
                        new QueuesApi(bus).operations(),
                        new ConfigApi(bus).operations(),
                        new GridApi(bus).operations(),
                        layouts.operations(),
                        new ApprovalsApi(bus).operations())
                .forEach(operations::addAll);
        operations.add(Operation.of(
                "GET /openapi.json", Role.VIEWER, "This document", Object.class, call -> OpenApi.of(operations)));
        if (partners == null) {
            operations.add(receiver.operation());
        }
        server = start(listener, limits, this::serveConsole);
        try {
            partnerServer = partners == null ? null : start(partners, limits, this::servePartners);
        } catch (RuntimeException e) {
            server.stop();
            throw e;
        }
    }

    public int port() {
        return server.port();
    }

    /** Empty unless {@code /receive/} has a port of its own. */
    @Internal
    public Optional<Integer> partnerPort() {
        return Optional.ofNullable(partnerServer).map(Javalin::port);
    }

    /** What the server really answers, as {@code GET /path}. */
    public List<String> endpoints() {
        return server.unsafe.internalRouter.allHttpHandlers().stream()
                .map(handler -> handler.endpoint)
                .filter(endpoint -> endpoint.method.isHttpMethod())
                .map(endpoint -> endpoint.method.name() + " " + endpoint.path)
                .toList();
    }

    @Override
    public void close() {

        receiver.close();
        if (partnerServer != null) {
            partnerServer.stop();
        }
        server.stop();
        layouts.close();
    }

    private static Javalin start(Listener listener, ReceiveLimits limits, Consumer<JavalinConfig> paths) {
        return Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.startup.startupWatcherEnabled = false;
                    config.jetty.threadPool = new QueuedThreadPool(OWN_THREADS + limits.mostRequests());
                    config.jetty.addConnector((jetty, http) -> connector(jetty, http, listener));
                    config.routes.before(Dispatcher::secure);
                    config.routes.exception(Exception.class, Dispatcher::fail);
                    paths.accept(config);
                })
                .start();
    }

    private void servePartners(JavalinConfig config) {
        config.routes.post(Receiver.PATH, receiver::handle);
        config.routes.exception(HttpResponseException.class, (unmatched, http) -> {
            if (!isReceived(http)) {
                Dispatcher.fail(
                        Problem.notFound("This port serves only POST /receive/NAME and REST paths beside it."), http);
            }
        });
    }

    private void serveConsole(JavalinConfig config) {
        for (Operation operation : operations) {
            config.routes.addHttpHandler(
                    HandlerType.findOrCreate(operation.method()),
                    operation.path(),
                    // It checks the login itself: partners have no role, and cXML carries its own.
                    operation.path().equals(Receiver.PATH)
                            ? receiver::handle
                            : http -> dispatcher.dispatch(operation, http));
        }
        config.routes.exception(HttpResponseException.class, (unmatched, http) -> {
            if (partnerServer != null || !isReceived(http)) {
                otherPath(http);
            }
        });
    }

    /** The paths of the REST DSL change with each reload, so the server has no handlers for them. */
    private boolean isReceived(Context http) {
        if (!http.path().startsWith(Receiver.ROOT)) {
            return false;
        }
        try {
            receiver.handle(http);
        } catch (IOException e) {
            Dispatcher.fail(e, http);
        }
        return true;
    }

    private void otherPath(Context http) {
        try {
            if (!http.req().getMethod().equals("GET") || !pages.serve(http)) {
                dispatcher.requireUser(http);
                throw Problem.notFound("There is no such operation. See /api/v1/openapi.json.");
            }
        } catch (IOException | RuntimeException e) {
            Dispatcher.fail(e, http);
        }
    }

    private static ServerConnector connector(Server jetty, HttpConfiguration http, Listener listener) {
        Keystore tls = listener.tls();
        SslContextFactory.Server ssl = null;
        if (tls != null) {
            ssl = new SslContextFactory.Server();
            ssl.setKeyStorePath(tls.file().toString());
            ssl.setKeyStorePassword(tls.password());
            // Checking the name against the certificate is the client's business; a health probe comes by address.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(jetty, ssl, new HttpConnectionFactory(http));
        connector.setHost(listener.host());
        connector.setPort(listener.port());
        return connector;
    }
}
