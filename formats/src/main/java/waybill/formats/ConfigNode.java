package waybill.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import waybill.formats.internal.Internal;

/** A value in a YAML file that knows its file and line. Scalars stay as written: {@code 001} is not the number 1. */
public final class ConfigNode {
    private final Path file;
    private final Node node;

    private ConfigNode(Path file, Node node) {
        this.file = file;
        this.node = node;
    }

    public static ConfigNode load(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Node root = new Compose(LoadSettings.builder().build())
                    .composeInputStream(in)
                    .orElseThrow(() -> new ConfigException(file + " is empty."));
            return new ConfigNode(file, root);
        } catch (NoSuchFileException e) {
            throw new ConfigException(file + " does not exist. Create it, or correct the name that refers to it.", e);
        } catch (MarkedYamlEngineException e) {
            throw new ConfigException(
                    file + ":" + lineOf(e.getProblemMark()) + ": this is not valid YAML: " + e.getProblem() + ".", e);
        } catch (IOException | YamlEngineException e) {
            throw new ConfigException(file + " cannot be read as UTF-8 YAML: " + e.getMessage(), e);
        }
    }

    /** For YAML that the program itself has written. */
    @Internal
    public static ConfigNode parse(String name, String text) {
        return new ConfigNode(
                Path.of(name),
                new Compose(LoadSettings.builder().build()).composeString(text).orElseThrow());
    }

    public ConfigException problem(String cause) {
        return new ConfigException(file + ":" + lineOf(node.getStartMark()) + ": " + cause);
    }

    public boolean isScalar() {
        return node instanceof ScalarNode;
    }

    public String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw problem("a single value is expected here.");
    }

    public int integer() {
        try {
            return Integer.parseInt(text());
        } catch (NumberFormatException e) {
            throw problem("\"" + text() + "\" is not a whole number.");
        }
    }

    public boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw problem("\"" + text() + "\" is neither true nor false.");
        };
    }

    /** The constant whose name, in lower case and with hyphens, is this value. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            choices.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
        }
        E chosen = choices.get(text());
        if (chosen == null) {
            throw problem("\"" + text() + "\" is not one of " + String.join(", ", choices.keySet()) + ".");
        }
        return chosen;
    }

    /** The items of a list; any other value counts as a list of one. */
    public List<ConfigNode> items() {
        return node instanceof SequenceNode sequence
                ? sequence.getValue().stream()
                        .map(item -> new ConfigNode(file, item))
                        .toList()
                : List.of(this);
    }

    /** The entries of a map, in the file's order. */
    public Map<String, ConfigNode> entries() {
        Map<String, ConfigNode> entries = new LinkedHashMap<>();
        for (NodeTuple pair : pairs()) {
            ConfigNode key = new ConfigNode(file, pair.getKeyNode());
            if (entries.put(key.text(), new ConfigNode(file, pair.getValueNode())) != null) {
                throw key.problem(key.text() + " stands twice. Remove one.");
            }
        }
        return entries;
    }

    public Optional<ConfigNode> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    public ConfigNode get(String key) {
        return find(key).orElseThrow(() -> problem(key + " is missing here."));
    }

    /** Refuses any other key, so that a misspelt one is not ignored. */
    public ConfigNode allowOnly(String... keys) {
        List<String> known = List.of(keys);
        for (NodeTuple pair : pairs()) {
            ConfigNode key = new ConfigNode(file, pair.getKeyNode());
            if (!known.contains(key.text())) {
                throw key.problem(key.text() + " is not known here." + Spelling.suggestion(key.text(), known));
            }
        }
        return this;
    }

    private List<NodeTuple> pairs() {
        if (node instanceof MappingNode mapping) {
            return mapping.getValue();
        }
        throw problem("\"name: value\" pairs are expected here.");
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(place -> place.getLine() + 1).orElse(1);
    }
}
