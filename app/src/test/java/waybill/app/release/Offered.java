package waybill.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine;
import waybill.app.Main;
import waybill.app.bus.Bus;
import waybill.app.bus.Site;
import waybill.app.fixtures.Api;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Home;
import waybill.formats.ConfigException;
import waybill.routes.ConfigFiles;

/**
 * The commands, flags, settings and HTTP routes of the Waybill on the class path, a line for each. It uses no test
 * library, so that {@code .ci/add-release} can run it on a distribution's jars.
 */
final class Offered {
    /** Settings that have a name of the user's in them are in no list, so each is tried. */
    private static final Map<String, String> NAMED_SETTINGS = Map.of(
            "database", "url user password",
            "broker", "url user password",
            "inbox", "folder",
            "outbox", "folder",
            "partner", "url user password token timeout key host-key truststore from",
            "param", "anything");

    private final SortedSet<String> lines = new TreeSet<>();

    private Offered() {}

    public static void main(String[] arguments) throws Exception {
        Path home = Files.createTempDirectory("waybill");
        Files.write(Path.of(arguments[0]), list(home));
        ConfigFiles.delete(home);
        System.exit(0);
    }

    /** @param home an empty folder */
    static SortedSet<String> list(Path home) throws Exception {
        Offered offered = new Offered();
        offered.addCommands();
        offered.addSettings(home);
        offered.addRoutes(home);
        return offered.lines;
    }

    private void addCommands() throws ReflectiveOperationException {
        addCommand("waybill", Main.class);
        Field commands = Main.class.getDeclaredField("COMMANDS");
        commands.setAccessible(true);
        ((Map<?, ?>) commands.get(null)).forEach((name, type) -> addCommand("waybill " + name, type));
    }

    private void addCommand(String name, Object type) {
        CommandLine.Model.CommandSpec command = new CommandLine(type).getCommandSpec();
        lines.add("command " + name);
        command.positionalParameters().forEach(argument -> lines.add("argument " + name + " " + argument.index()));
        for (CommandLine.Model.OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                lines.add("flag " + name + " " + flag + (option.arity().max() > 0 ? " VALUE" : ""));
            }
        }
    }

    private void addSettings(Path home) {
        Setting.all().forEach(setting -> lines.add("setting " + setting.key() + " " + setting.variable()));
        NAMED_SETTINGS.forEach((kind, endings) -> List.of(endings.split(" ")).stream()
                .map(ending -> kind + ".name." + ending)
                .filter(key -> isAccepted(home, key))
                .forEach(key -> lines.add("setting " + key)));
    }

    private static boolean isAccepted(Path home, String key) {
        try {
            Settings.load(home.resolve("none"), Map.of(), Map.of(key, "1s"));
            return true;
        } catch (ConfigException e) {
            return false;
        }
    }

    private void addRoutes(Path home) throws Exception {
        Files.createDirectories(home.resolve("config/routes"));
        Map<String, String> settings = Map.of("console.port", "0", "broker.port", "0", "admin.password", "listing");
        Site site = new Site(new Home(home), Settings.load(home.resolve("none"), Map.of(), settings));
        JsonNode document;
        try (Bus bus = Bus.start(site, Bus.Mode.SERVE)) {
            document = new ObjectMapper()
                    .readTree(Api.of(bus)
                            .as("admin", "listing")
                            .send("GET", "openapi.json", "")
                            .text());
        }
        for (Map.Entry<String, JsonNode> path : document.required("paths").properties()) {
            for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
                String route = "route " + method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey();
                JsonNode operation = method.getValue();
                lines.add(route);
                for (JsonNode parameter : operation.path("parameters")) {
                    lines.add(route + " " + parameter.get("in").asText() + " "
                            + parameter.get("name").asText());
                }
                addFields(route + " takes ", operation.path("requestBody"), document, Set.of());
                addFields(route + " gives ", operation.at("/responses/2XX"), document, Set.of());
            }
        }
    }

    /** @param within the schemas that are being listed, since some contain themselves */
    private void addFields(String prefix, JsonNode schema, JsonNode document, Set<String> within) {
        if (schema.has("$ref")) {
            Set<String> deeper = new HashSet<>(within);
            String reference = schema.get("$ref").asText();
            if (deeper.add(reference)) {
                addFields(prefix, document.at(reference.substring(1)), document, deeper);
            }
        } else if (schema.has("properties")) {
            schema.get("properties").properties().forEach(field -> {
                lines.add(prefix + field.getKey());
                addFields(prefix + field.getKey() + ".", field.getValue(), document, within);
            });
        } else {
            schema.forEach(part -> addFields(prefix, part, document, within));
        }
    }
}
