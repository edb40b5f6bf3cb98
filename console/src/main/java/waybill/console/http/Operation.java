package waybill.console.http;

import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.console.access.Role;

/**
 * One operation of the API, declared once: the server, its access check and the OpenAPI document all derive from this.
 *
 * @param role the least role that may call it; null if it is open
 * @param query the query parameters, with their meanings
 * @param takes the type of its JSON body, {@code byte[].class} for raw bytes, or null for none
 */
public record Operation(
        String method,
        String path,
        @Nullable Role role,
        String summary,
        Map<String, String> query,
        @Nullable Type takes,
        Type gives,
        Action action) {
    /** Returns what to send as JSON, or null if it has answered by itself. */
    @FunctionalInterface
    public interface Action {
        @Nullable
        Object run(Call call) throws Exception;
    }

    /** A JSON array of these. */
    public record ListOf(Type item) implements Type {}

    /** An operation under {@code /api/v1}, such as {@code GET /routes}. */
    public static Operation of(String line, @Nullable Role role, String summary, Type gives, Action action) {
        String[] words = line.split(" ", 2);
        return new Operation(words[0], "/api/v1" + words[1], role, summary, Map.of(), null, gives, action);
    }

    public Operation with(String parameter, String meaning) {
        Map<String, String> more = new LinkedHashMap<>(query);
        more.put(parameter, meaning);
        return new Operation(method, path, role, summary, more, takes, gives, action);
    }

    public Operation taking(Type body) {
        return new Operation(method, path, role, summary, query, body, gives, action);
    }
}
