package waybill.routes;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import waybill.formats.ConfigException;
import waybill.formats.Spelling;

/** Refuses what Camel's loader would pass over in silence at the top of a YAML file. */
final class YamlOutline {

    private static final List<String> TOP_LEVEL = List.of(
            "beans",
            "dataFormats",
            "errorHandler",
            "from",
            "intercept",
            "interceptFrom",
            "interceptSendToEndpoint",
            "onCompletion",
            "onException",
            "rest",
            "restConfiguration",
            "route",
            "routeConfiguration",
            "routeTemplate",
            "sslContextParameters",
            "templatedRoute",
            "transformers",
            "validators");

    private YamlOutline() {}

    static void check(String name, byte[] yaml) {
        Node root = new Compose(LoadSettings.builder().setLabel(name).build())
                .composeInputStream(new ByteArrayInputStream(yaml))
                .orElse(null);
        if (root instanceof SequenceNode entries) {
            for (Node entry : entries.getValue()) {
                if (entry instanceof MappingNode construct) {
                    construct.getValue().forEach(tuple -> checkKey(name, tuple.getKeyNode(), construct));
                }
            }
        } else if (root instanceof MappingNode resource) {
            checkKind(name, resource);
        } else if (root != null && !textOf(root).isEmpty()) {
            throw notAList();
        }
    }

    private static void checkKey(String name, Node key, MappingNode construct) {
        String word = textOf(key);
        // Camel itself reports a second key, which is a fault of indentation.
        if (!TOP_LEVEL.contains(word) && construct.getValue().size() == 1) {
            String way = word.matches("variables?")
                    ? " Set camel.variable.NAME in config/" + ApplicationProperties.FILE + "."
                    : YamlWords.steps().contains(word)
                            ? " It is a step: put it under a route's steps."
                            : Spelling.suggestion(word, TOP_LEVEL);
            throw new ConfigException("config/routes/" + name
                    + key.getStartMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("") + ": " + word
                    + " cannot stand at the top of a file." + way);
        }
    }

    private static void checkKind(String name, MappingNode resource) {
        String kind = valueOf(resource, "kind");
        if (kind.isEmpty()) {
            throw notAList();
        }
        if (kind.equals("Kamelet") && !name.endsWith(".kamelet.yaml")) {
            throw new ConfigException("a Kamelet is loaded only from a file named NAME.kamelet.yaml. Rename it.");
        }
        if (!kind.equals("Kamelet")
                && !(kind.equals("Pipe") && valueOf(resource, "apiVersion").startsWith("camel.apache.org/v1"))) {
            throw new ConfigException("a resource of the kind " + kind
                    + " is not loaded. Write its flows as a list of routes, each starting with \"- route:\".");
        }
    }

    private static ConfigException notAList() {
        return new ConfigException("a route file is a list. Start each entry with a dash, as in \"- route:\".");
    }

    private static String valueOf(MappingNode mapping, String key) {
        return mapping.getValue().stream()
                .filter(tuple -> textOf(tuple.getKeyNode()).equals(key))
                .map(NodeTuple::getValueNode)
                .map(YamlOutline::textOf)
                .findFirst()
                .orElse("");
    }

    private static String textOf(Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
