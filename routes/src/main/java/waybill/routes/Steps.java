package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.NamedNode;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.WhenDefinition;
import org.apache.camel.model.language.ExpressionDefinition;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;

/** Names the steps of a route for people and for the record. */
final class Steps {
    private Steps() {}

    /** {@code routes/orders.yaml:12}, or null if Camel does not know. */
    static @Nullable String placeOf(NamedNode node) {
        String file = node.getLocation();
        if (file == null) {
            return node.getParent() == null ? null : placeOf(node.getParent());
        }
        String name = "config/routes/" + fileOf(file);
        return node.getLineNumber() > 0 ? name + ":" + lineOf(node) : name;
    }

    /** From {@code config/routes/}. Camel reads only {@code .yaml}, so it was given a {@code .yml} with that added. */
    static String fileOf(String location) {
        return location.replaceFirst("^mem:", "").replace(".yml.yaml", ".yml");
    }

    /** These steps and all inside them, in the order in which they are written. */
    static List<ProcessorDefinition<?>> all(List<ProcessorDefinition<?>> steps) {
        List<ProcessorDefinition<?>> all = new ArrayList<>();
        for (ProcessorDefinition<?> step : steps) {
            all.add(step);
            if (step instanceof ChoiceDefinition choice) {
                choice.getWhenClauses().forEach(when -> all.addAll(all(when.getOutputs())));
                all.addAll(
                        choice.getOtherwise() == null
                                ? List.of()
                                : all(choice.getOtherwise().getOutputs()));
            } else {
                all.addAll(all(step.getOutputs()));
            }
        }
        return all;
    }

    /** As {@link #all}, without those that are disabled and what is inside them. */
    static List<ProcessorDefinition<?>> enabled(List<ProcessorDefinition<?>> steps) {
        List<ProcessorDefinition<?>> enabled = all(steps);
        enabled.removeAll(all(enabled.stream()
                .filter(step -> "true".equals(step.getDisabled()))
                .toList()));
        return enabled;
    }

    /** Camel gives the line before a step's options, which is the step's own only if they start on a new line. */
    private static int lineOf(NamedNode node) {
        int line = node.getLineNumber();
        RouteDefinition route = ProcessorDefinitionHelper.getRoute(node);
        if (String.valueOf(node.getLocation()).endsWith(".xml")) {
            return line;
        }
        if (node instanceof WhenDefinition) {
            return line + 1;
        }
        if (route == null || route.getResource() == null) {
            return line;
        }
        try (InputStream in = route.getResource().getInputStream()) {
            String text = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(line - 1L)
                    .findFirst()
                    .orElse("");
            return text.contains(node.getShortName() + ":") ? line : line + 1;
        } catch (IOException e) {
            return line;
        }
    }

    /** {@code table:orders at config/routes/orders.yaml:29} */
    static String describe(NamedNode node) {
        String place = placeOf(node);
        return labelOf(node) + (place == null ? "" : " at " + place);
    }

    static String labelOf(NamedNode node) {
        if (node instanceof SendDefinition<?> send) {
            String uri = send.getEndpointUri();
            return uri.startsWith("park:") ? "park" : address(uri);
        }
        return node.getShortName();
    }

    /** As it was written, with its passwords masked. */
    static String address(String uri) {
        String masked = Secrets.mask(uri);
        try {
            return URLDecoder.decode(masked, UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return masked;
        }
    }

    static String textOf(ExpressionDefinition rule) {
        ExpressionDefinition inner = rule.getExpressionType() == null ? rule : rule.getExpressionType();
        return requireNonNullElse(inner.getExpression(), inner.getLabel())
                .strip()
                .replaceAll("\\s+", " ");
    }

    /** A name for a step that outlasts most edits to its route: its own id, or else its rank among those of its kind. */
    static String entryOf(ProcessorDefinition<?> step) {
        RouteDefinition route = ProcessorDefinitionHelper.getRoute(step);
        if (step.hasCustomIdAssigned() || route == null) {
            return step.getId();
        }
        List<ProcessorDefinition<?>> alike = all(route.getOutputs()).stream()
                .filter(other -> other.getShortName().equals(step.getShortName()))
                .toList();
        return route.getId() + "/" + step.getShortName() + (alike.indexOf(step) + 1);
    }
}
