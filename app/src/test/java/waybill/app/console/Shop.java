package waybill.app.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;

/** A partner on loopback that fails on a body with "poison" and asks for a pause on one with "busy", and routes that get stuck. */
final class Shop implements AutoCloseable {
    private static final String ROUTES = """
            - route: {id: shop, from: {uri: 'inbox:shop', steps: [to: 'call:shop']}}
            - route: {id: depot, from: {uri: 'inbox:depot', steps: [to: 'call:depot']}}
            - route: {id: ask, from: {uri: 'inbox:ask', steps: [to: 'wait:manager?ask=May it go&timeout=3d&then=direct:on&onReject=direct:on']}}
            - route: {id: confirm, from: {uri: 'inbox:confirm', steps: [to: 'wait:confirmation?then=direct:on']}}
            - route: {id: goes-on, from: {uri: 'direct:on', steps: [to: 'folder:done']}}
            - route:
                id: collect
                from:
                  uri: inbox:collect
                  steps:
                    - aggregate:
                        id: per-vendor
                        correlationExpression: {simple: "${bodyAs(String).substring(0, 4)}"}
                        aggregationStrategy: "#class:org.apache.camel.processor.aggregate.StringAggregationStrategy"
                        completionSize: 3
                        completionTimeout: 2h
                        steps: [to: "park:nobody takes it yet"]
            """;

    final List<String> taken = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private int port;

    Shop(InProcess waybill) throws IOException {
        open();
        waybill.write("config/routes/shop.yaml", ROUTES);
        for (String partner : List.of("shop", "depot")) {
            waybill.settings.put("partner." + partner + ".url", "http://127.0.0.1:" + port);
        }
    }

    /** On the same port each time. */
    void open() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        port = server.getAddress().getPort();
        server.createContext("/", call -> {
            String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
            if (body.contains("busy")) {
                call.getResponseHeaders().add("Retry-After", "1800");
                call.sendResponseHeaders(429, -1);
            } else {
                call.sendResponseHeaders(!body.contains("poison") && taken.add(body) ? 200 : 500, -1);
            }
            call.close();
        });
        server.start();
    }

    /** Each file holds its own name, and is taken before the next is dropped. */
    static void drop(InProcess waybill, String... places) throws IOException {
        for (String place : places) {
            Path file = waybill.drop(place, place.substring(place.indexOf('/') + 1));
            await().atMost(Waybill.PATIENCE).pollInterval(Duration.ofMillis(10)).until(() -> !Files.exists(file));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
