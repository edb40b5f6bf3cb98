package waybill.console.internal.layouts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.connectors.queue.Broker;
import waybill.console.api.Services;
import waybill.console.http.Problem;
import waybill.delivery.DryRun;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.internal.repeats.RowKeys;
import waybill.routes.ConfigFiles;
import waybill.routes.ConfigVersions;
import waybill.routes.Purpose;
import waybill.routes.RouteSet;

/**
 * A copy of the running configuration, loaded for dry runs, into which a format can be put for a while. It is kept between
 * previews, because loading routes takes longer than a person will wait after each choice.
 */
final class TrialRoutes implements AutoCloseable {
    private final Services bus;
    private final Path config;
    private final RouteSet routes;

    TrialRoutes(Services bus) throws IOException {
        this.bus = bus;
        Path running = new ConfigVersions(bus.surroundings().home())
                .find(bus.routes().current().version())
                .orElse(bus.surroundings().home().config());
        config = Files.createTempDirectory("waybill");
        try {
            ConfigFiles.copy(running, config);
            routes = RouteSet.load(config, bus.surroundings(), Broker.NONE, Purpose.DRY_RUN);
        } catch (IOException | RuntimeException e) {
            ConfigFiles.delete(config);
            throw e;
        }
    }

    String version() {
        return routes.version();
    }

    Path formats() {
        return config.resolve("formats");
    }

    /** @param text null takes the format out again */
    void put(String format, @Nullable String text) throws IOException {
        ConfigFiles.write(config, change(format, text));
    }

    static Map<String, Optional<byte[]>> change(String format, @Nullable String text) {
        return Map.of("formats/" + format + ".yaml", Optional.ofNullable(text).map(yaml -> yaml.getBytes(UTF_8)));
    }

    /** What a retry would do. */
    DryRun.Result run(RecordedFile file, RowChoice rows) {
        String route = file.message().route();
        return DryRun.ofRetry(
                routes.router(route).orElseThrow(() -> new Problem(409, "The route " + route + " is gone.")),
                file.message(),
                file.trace().origin(),
                file.body(),
                new RowKeys(bus.database()),
                rows);
    }

    @Override
    public void close() throws IOException {
        routes.close();
        ConfigFiles.delete(config);
    }
}
