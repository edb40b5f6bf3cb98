package waybill.standins;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The inventory, the vendor service and the payment service. */
public final class WebServices implements AutoCloseable {
    private static final Map<String, String> ANSWERS = Map.of(
            "inventory", "{\"stock\": {\"GSK-7\": 500, \"WXJ-1\": 3}}",
            "vendors", envelope("<Vendor xmlns=\"urn:example:vendors\" Id=\"V-17\"/>"),
            "payments", envelope("<Posted xmlns=\"urn:example:payments\"/>"));

    private final HttpServer server;
    private final Consumer<String> tell;
    private final Set<String> losingAnswers = ConcurrentHashMap.newKeySet();
    private final Map<String, Map<String, String>> requestsByKey = new ConcurrentHashMap<>();

    public WebServices(Consumer<String> tell) throws IOException {
        this.tell = tell;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        for (String service : ANSWERS.keySet()) {
            server.createContext("/" + service, exchange -> serve(service, exchange));
        }
        server.start();
    }

    public Map<String, String> settings() {
        String root = "http://127.0.0.1:" + server.getAddress().getPort();
        return Map.of(
                "partner.inventory.url", root + "/inventory",
                "partner.vendors.url", root + "/vendors",
                "partner.payments.url", root + "/payments");
    }

    /** The bodies that a service has acted on: one for each idempotency key. */
    public List<String> requests(String service) {
        return List.copyOf(requestsByKey.getOrDefault(service, Map.of()).values());
    }

    /** While it loses them, a service acts on a request and then hangs up. */
    public void loseAnswers(String service, boolean lose) {
        if (lose) {
            losingAnswers.add(service);
        } else {
            losingAnswers.remove(service);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String service, HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String key = String.valueOf(exchange.getRequestHeaders().getFirst("Idempotency-Key"));
            if (requestsByKey
                            .computeIfAbsent(service, unused -> new ConcurrentHashMap<>())
                            .putIfAbsent(key, body)
                    == null) {
                tell.accept(service + " got " + body.replaceAll("</?soap:[^>]*>", ""));
            }
            if (!losingAnswers.contains(service)) {
                byte[] answer = String.valueOf(ANSWERS.get(service)).getBytes(UTF_8);
                exchange.getResponseHeaders()
                        .set("Content-Type", service.equals("inventory") ? "application/json" : "text/xml");
                exchange.sendResponseHeaders(200, answer.length);
                exchange.getResponseBody().write(answer);
            }
        }
    }

    private static String envelope(String content) {
        return "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body>" + content
                + "</s:Body></s:Envelope>";
    }
}
