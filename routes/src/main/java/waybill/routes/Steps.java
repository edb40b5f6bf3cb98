package waybill.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.List;
import org.apache.camel.NamedNode;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.SplitDefinition;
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
        String name = "config/routes/" + file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf(':')) + 1);
        return node.getLineNumber() > 0 ? name + ":" + lineOf(node) : name;
    }

    /** Camel gives the line before a step's options, which is the step's own only if they start on a new line. */
    private static int lineOf(NamedNode node) {
        int line = node.getLineNumber();
        RouteDefinition route = ProcessorDefinitionHelper.getRoute(node);
        if (route == null || route.getResource() == null) {
            return line;
        }
        try (InputStream in = route.getResource().getInputStream()) {
            String text = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(line - 1L)
                    .findFirst()
                    .orElse("");
            return node instanceof WhenDefinition || !text.contains(node.getShortName() + ":") ? line + 1 : line;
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

    /** A name for a split that outlasts most edits to its route: its own id, or else its rank among the route's splits. */
    static String entryOf(SplitDefinition split) {
        RouteDefinition route = ProcessorDefinitionHelper.getRoute(split);
        if (split.hasCustomIdAssigned() || route == null) {
            return split.getId();
        }
        List<SplitDefinition> splits =
                List.copyOf(ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), SplitDefinition.class));
        return route.getId() + "/split" + (splits.indexOf(split) + 1);
    }
}
