package waybill.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import waybill.console.access.User;
import waybill.formats.BadInputException;
import waybill.formats.Sizes;

/** One request to an operation. */
public final class Call {
    private static final int LARGEST_JSON = 4 << 20;

    private final Context http;
    private final @Nullable User user;
    private final long largestBody;

    Call(Context http, @Nullable User user, long largestBody) {
        this.http = http;
        this.user = user;
        this.largestBody = largestBody;
    }

    public Context http() {
        return http;
    }

    public User user() {
        return requireNonNull(user);
    }

    public String path(String name) {
        return http.pathParam(name);
    }

    public long id() {
        if (!path("id").matches("\\d{1,18}")) {
            throw Problem.notFound("There is no message " + BadInputException.quote(path("id")) + ".");
        }
        return Long.parseLong(path("id"));
    }

    public Optional<String> query(String name) {
        return Optional.ofNullable(http.queryParam(name)).filter(value -> !value.isEmpty());
    }

    public Optional<Long> number(String name, long least, long most) {
        return query(name).map(text -> {
            if (!text.matches("\\d{1,18}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
                throw Problem.badRequest(name + " must be a whole number from " + least + " to " + most + ".");
            }
            return Long.valueOf(text);
        });
    }

    /** The size of a page. */
    public int limit() {
        return number("limit", 1, 1_000).orElse(50L).intValue();
    }

    /** An empty body counts as {@code {}}. */
    public <T> T json(Class<T> type) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        copy(bytes, Math.min(LARGEST_JSON, largestBody));
        try {
            T value = Json.MAPPER.readValue(bytes.size() == 0 ? "{}".getBytes(UTF_8) : bytes.toByteArray(), type);
            if (value != null) {
                return value;
            }
        } catch (JsonProcessingException e) {
            // Jackson's own words would repeat the body, which may hold a password.
            throw Problem.badRequest("The body is not the JSON that this operation takes. See /api/v1/openapi.json.");
        }
        throw Problem.badRequest("The body must be a JSON object.");
    }

    /** Streams the body to a file, and syncs it. */
    public void save(Path file) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            copy(out, largestBody);
            out.getFD().sync();
        }
    }

    static Problem tooLarge(long limit) {
        return new Problem(
                413,
                "The request is larger than " + Sizes.show(limit)
                        + ". Drop a large file into the route's folder, or raise console.max-request.");
    }

    private void copy(OutputStream out, long limit) throws IOException {
        InputStream in = http.req().getInputStream();
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            if (total > limit) {
                throw tooLarge(limit);
            }
            out.write(buffer, 0, read);
        }
    }
}
