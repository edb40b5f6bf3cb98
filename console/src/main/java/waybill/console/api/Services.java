package waybill.console.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import waybill.connectors.Spool;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.console.http.Call;
import waybill.delivery.Body;
import waybill.delivery.DeliveryPath;
import waybill.delivery.Parking;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.Internal;
import waybill.delivery.record.Changes;
import waybill.delivery.record.Event;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;
import waybill.routes.Reloader;
import waybill.routes.RunningRoutes;

/** The parts of a running bus that the API works on. */
public record Services(
        Surroundings surroundings,
        Broker broker,
        RunningRoutes routes,
        Reloader reloader,
        DeliveryPath path,
        Supplier<Map<String, Long>> queueDepths) {
    public Database database() {
        return surroundings.database();
    }

    Messages messages() {
        return new Messages(database());
    }

    StoredBodies bodies() {
        return new StoredBodies(database(), surroundings.home().archive());
    }

    @Internal
    public Parking parking() {
        return new Parking(database(), bodies(), path, id -> routes.current().router(id), surroundings.clock());
    }

    Event event(Call call, String action, String detail) {
        return new Event(surroundings.clock().instant(), call.user().name(), action, detail);
    }

    /** Puts on record who changed what. */
    @Internal
    public void changed(Call call, String action, String detail) {
        Changes.record(database(), event(call, action, detail));
    }

    /** Hands over the request's body, which lies on disk for that long. */
    <T> T withBody(Call call, Function<Body, T> work) throws IOException {
        Path file = new Spool(surroundings.home()).newFile();
        try {
            call.save(file);
            Body body = Body.ofFile(file, Files.size(file), false);
            // What a page's editor sends is characters, whatever its XML declaration still says.
            boolean text = String.valueOf(call.http().contentType())
                    .toLowerCase(Locale.ROOT)
                    .matches("text/plain; ?charset=utf-8");
            return work.apply(text ? Body.ofFile(file, body.size(), true) : body);
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
