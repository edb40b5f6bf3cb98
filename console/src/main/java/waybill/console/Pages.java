package waybill.console;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.console.http.Gate;

/** The web pages: one document for every view, and its files. They hold no data, which all comes from the API. */
final class Pages {
    private static final Pattern ASSET = Pattern.compile("/assets/((?:[a-z0-9-]+/)*[a-z0-9-]+\\.(js|css|svg))");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript; charset=utf-8", "css", "text/css; charset=utf-8", "svg", "image/svg+xml");

    private final Gate gate;

    Pages(Gate gate) {
        this.gate = gate;
    }

    /** Returns false if the path is not a page's. */
    boolean serve(Context http) throws IOException {
        Matcher asset = ASSET.matcher(http.path());
        if (asset.matches()) {
            return send(http, asset.group(1), requireNonNull(TYPES.get(asset.group(2))));
        }
        if (http.path().matches("/(api|assets|health|metrics)(/.*)?")) {
            return false;
        }
        // Without a login the same document shows the login form.
        http.status(gate.identify(http).isPresent() ? 200 : 401);
        return send(http, "index.html", "text/html; charset=utf-8");
    }

    private static boolean send(Context http, String name, String type) throws IOException {
        try (InputStream file = Pages.class.getResourceAsStream("/waybill/web/" + name)) {
            if (file != null) {
                http.contentType(type).result(file.readAllBytes());
            }
            return file != null;
        }
    }
}
