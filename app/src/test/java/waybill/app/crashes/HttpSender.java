package waybill.app.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import waybill.app.fixtures.Api;

/** Posts each order until it is answered, always with the same key. One that was answered is never sent again. */
final class HttpSender {
    private static final int AT_ONCE = 32;

    private final Map<String, String> unanswered = new ConcurrentSkipListMap<>();

    void add(String key, String text) {
        unanswered.put(key, text);
    }

    /** Posts some together, and returns whether all have been answered by now. */
    boolean flush(Api api) {
        Map<String, CompletableFuture<Integer>> statuses = new HashMap<>();
        unanswered.keySet().stream().limit(AT_ONCE).forEach(key -> statuses.put(key, post(api, key)));
        statuses.forEach((key, status) -> {
            assertThat(status.join()).isIn(200, 503);
            if (status.join() == 200) {
                unanswered.remove(key);
            }
        });
        return unanswered.isEmpty();
    }

    /** No answer counts as a 503. */
    private CompletableFuture<Integer> post(Api api, String key) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api.url() + "/receive/orders"))
                .headers("Authorization", api.authorization(), "Idempotency-Key", key)
                .POST(HttpRequest.BodyPublishers.ofString(unanswered.get(key)))
                .build();
        return api.client()
                .sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .handle((response, died) -> response == null ? 503 : response.statusCode());
    }
}
