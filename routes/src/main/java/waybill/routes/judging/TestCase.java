package waybill.routes.judging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.Body;
import waybill.delivery.DryRun;
import waybill.delivery.Router;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;
import waybill.formats.xml.Xml;
import waybill.routes.ConfigFiles;
import waybill.routes.RouteSet;

/** One case of a file in {@code config/tests/}: an input, and what its route must do with it. */
public final class TestCase {
    /** @param differences none if it passed */
    public record Verdict(String file, String name, Duration time, List<String> differences) {}

    private final Path file;
    private final ConfigNode node;

    private TestCase(Path file, ConfigNode node) {
        this.file = file;
        this.node = node.allowOnly("name", "route", "input", "file", "fileName", "headers", "expect");
    }

    public static List<TestCase> allIn(Path folder) {
        return !Files.isDirectory(folder)
                ? List.of()
                : ConfigFiles.yamlIn(folder).stream()
                        .filter(file -> !file.startsWith(folder.resolve("inputs")))
                        .flatMap(file -> ConfigNode.load(file).items().stream().map(node -> new TestCase(file, node)))
                        .toList();
    }

    public String name() {
        return node.get("name").text();
    }

    public Verdict run(RouteSet routes, Xml xml) throws IOException {
        long start = System.nanoTime();
        ConfigNode route = node.get("route");
        Router router = routes.router(route.text())
                .orElseThrow(() -> route.problem(
                        "there is no route " + route.text() + "." + Spelling.suggestion(route.text(), routes.ids())));
        Map<String, String> headers = new HashMap<>();
        node.find("headers")
                .ifPresent(given -> given.entries().forEach((name, value) -> headers.put(name, value.text())));
        Path input =
                node.find("file").map(name -> file.resolveSibling(name.text())).orElse(null);
        if (input != null && !Files.isRegularFile(input)) {
            throw node.get("file").problem(input + " does not exist.");
        }
        Body body = input == null ? Body.of(node.get("input").text()) : Body.ofFile(input, Files.size(input), false);
        String name = node.find("fileName")
                .map(ConfigNode::text)
                .orElse(input == null ? "input" : String.valueOf(input.getFileName()));
        List<String> differences = new Expectation(node.get("expect"), xml)
                .differencesFrom(Effects.of(DryRun.of(router, name, body, headers)));
        return new Verdict(
                String.valueOf(file.getFileName()), name(), Duration.ofNanos(System.nanoTime() - start), differences);
    }
}
