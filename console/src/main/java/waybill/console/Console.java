package waybill.console;

import io.javalin.Javalin;
import io.javalin.http.HttpStatus;
import java.util.Map;
import waybill.delivery.work.Health;

/** The bus's HTTP server. */
public final class Console implements AutoCloseable {
    private final Javalin server;

    public Console(String host, int port, Health health) {
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.routes.get("/health/live", request -> request.json(Map.of("status", "up")));
            config.routes.get("/health/ready", request -> {
                boolean ready = health.troubles().stream().noneMatch(Health.Trouble::blocking);
                request.status(ready ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE)
                        .json(Map.of("status", ready ? "up" : "down"));
            });
        });
        server.start(host, port);
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() {
        server.stop();
    }
}
