package waybill.routes.judging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import waybill.connectors.FileNames;
import waybill.connectors.Secrets;
import waybill.delivery.Body;
import waybill.delivery.DryRun;
import waybill.delivery.Router;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Story;
import waybill.formats.ConfigException;
import waybill.formats.xml.XmlEncoding;
import waybill.routes.RouteSet;

/** Turns a recorded message into a test case that expects what today's routes do with it. */
public final class RecordedCase {
    private static final int MOST_ROWS_LISTED = 20;

    private RecordedCase() {}

    /** Returns the case's file, beside which its input is written. */
    public static Path write(Path tests, Story story, Body body, RouteSet routes) throws IOException {
        MessageRecord message = story.message();
        Origin origin = story.trace().origin();
        Router router = routes.router(message.route())
                .orElseThrow(
                        () -> new ConfigException("The route " + message.route() + " is no longer in config/routes."));
        Path file = tests.resolve("message-" + message.id() + ".yaml");
        if (Files.exists(file)) {
            throw new ConfigException(file + " is there already. Rename or delete it first.");
        }
        Map<String, String> headers = new TreeMap<>(origin.headers());
        headers.keySet().removeIf(name -> Secrets.isSecretName(name) || name.matches("JMSMessageID|Waybill.*"));
        String input = "inputs/" + message.id() + "-" + FileNames.safe(message.name(), 100);
        byte[] bytes = withoutSecrets(body);
        Files.createDirectories(tests.resolve("inputs"));
        Files.write(tests.resolve(input), bytes);
        Map<String, Object> testCase = new LinkedHashMap<>();
        testCase.put("name", "message " + message.id() + ", " + message.name());
        testCase.put("route", message.route());
        testCase.put("file", input);
        testCase.put("fileName", message.name());
        testCase.put("headers", headers);
        testCase.put("expect", expectation(Effects.of(DryRun.of(router, message.name(), Body.of(bytes), headers))));
        testCase.remove("headers", Map.of());
        return Files.writeString(
                file,
                new Dump(DumpSettings.builder()
                                .setDefaultFlowStyle(FlowStyle.BLOCK)
                                .setWidth(120)
                                .build())
                        .dumpToString(List.of(testCase)));
    }

    /** Test cases get committed, and a cXML order holds a password. A text message becomes a file in UTF-8. */
    private static byte[] withoutSecrets(Body body) {
        byte[] bytes = body.isText() ? ("\uFEFF" + new String(body.bytes(), UTF_8)).getBytes(UTF_8) : body.bytes();
        String text = XmlEncoding.decodeForDisplay(bytes, false);
        String masked = Secrets.maskDocument(text);
        return masked.equals(text) ? bytes : ("\uFEFF" + masked).getBytes(UTF_8);
    }

    private static Map<String, Object> expectation(Effects effects) {
        Map<String, Object> expect = new LinkedHashMap<>();
        expect.put("state", effects.state().label());
        if (effects.state() == MessageState.PARKED) {
            expect.put("reason", String.valueOf(effects.reason()));
            return expect;
        }
        Map<String, Object> queues = new TreeMap<>();
        Map<String, Object> sends = new TreeMap<>();
        effects.sends()
                .forEach((target, count) ->
                        (target.startsWith("queue:") ? queues : sends).put(target.replaceFirst("^queue:", ""), count));
        Map<String, Object> rows = new TreeMap<>();
        effects.rowCounts()
                .forEach((table, count) -> rows.put(
                        table,
                        count > MOST_ROWS_LISTED
                                ? count
                                : effects.rows().getOrDefault(table, List.of()).stream()
                                        .map(RecordedCase::row)
                                        .toList()));
        expect.put("queues", queues);
        expect.put("sends", sends);
        expect.put("rows", rows);
        expect.put("parkedParts", effects.parkedParts());
        return expect;
    }

    private static Map<String, String> row(Map<String, @Nullable Object> row) {
        Map<String, String> shown = new LinkedHashMap<>();
        row.forEach((column, value) -> shown.put(column, Effects.show(value)));
        return shown;
    }
}
