package waybill.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import waybill.app.bus.Bus;

/** An HTTP client of one bus's console. */
record Api(String url, String authorization, HttpClient client) {
    record Answer(int status, String text, HttpHeaders headers) {
        JsonNode json() throws IOException {
            return new ObjectMapper().readTree(text);
        }
    }

    static Api of(Bus bus) {
        return at(bus.status().console());
    }

    static Api at(String url) {
        return new Api(
                url,
                null,
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    }

    static Api admin(Bus bus) {
        return of(bus).as("admin", Waybill.PASSWORD);
    }

    Api as(String user, String password) {
        return with("Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    Api with(String header) {
        return new Api(url, header, client);
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return succeed("GET", path, "");
    }

    JsonNode post(String path, String body) throws IOException, InterruptedException {
        return succeed("POST", path, body);
    }

    /** A path that does not start with a slash is under {@code /api/v1/}. */
    Answer send(String method, String path, String body, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(url + (path.startsWith("/") ? "" : "/api/v1/") + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        if (headers.length > 0) {
            request.headers(headers);
        }
        HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Answer(response.statusCode(), response.body(), response.headers());
    }

    private JsonNode succeed(String method, String path, String body) throws IOException, InterruptedException {
        Answer answer = send(method, path, body);
        assertThat(answer.status()).as(answer.text()).isBetween(200, 299);
        return answer.json();
    }
}
