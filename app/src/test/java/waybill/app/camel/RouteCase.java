package waybill.app.camel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One small route file, and the bodies that it is sent.
 *
 * <p>In {@code src/test/resources/differential/}, a case starts with {@code --- # NAME: BODY | BODY}, and is sent "a" if
 * it names no body. It reads {@code queue:in} and writes {@code queue:out}. A case without a {@code from} is the steps
 * of such a route.
 */
record RouteCase(String name, List<String> bodies, String yaml) {
    private static final Pattern CASE = Pattern.compile("(?ms)^--- # ([\\w-]+)(?:: ([^\\n]+))?\\n(.*?)(?=^---|\\z)");

    static List<RouteCase> all() throws IOException {
        List<RouteCase> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/differential"))) {
            for (Path file : files.sorted().toList()) {
                CASE.matcher(Files.readString(file))
                        .results()
                        .forEach(found -> cases.add(new RouteCase(
                                found.group(1),
                                found.group(2) == null
                                        ? List.of("a")
                                        : List.of(found.group(2).split(" \\| ")),
                                found.group(3))));
            }
        }
        return cases;
    }

    String in() {
        return name + ".in";
    }

    String out() {
        return name + ".out";
    }

    String fileName() {
        return name + ".yaml";
    }

    /** All cases share one context, so each gets endpoints of its own. */
    String routeFile() {
        String routes = yaml.contains("from:") ? yaml : "- from:\n    uri: queue:in\n    steps:\n" + yaml.indent(6);
        return routes.replaceAll("\\b(queue|direct|seda):", "$1:" + name + ".");
    }

    boolean uses(String step) {
        return Pattern.compile("\\b" + step + ":").matcher(yaml).find();
    }

    @Override
    public String toString() {
        return name;
    }
}
