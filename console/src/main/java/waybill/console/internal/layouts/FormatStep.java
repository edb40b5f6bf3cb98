package waybill.console.internal.layouts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.connectors.table.TableLookups;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.store.Database;
import waybill.formats.Limits;
import waybill.formats.statement.internal.export.StatementFamily;
import waybill.formats.statement.internal.export.StatementFiles;
import waybill.formats.table.internal.editing.FormatFamily;
import waybill.formats.table.internal.editing.TableFamily;
import waybill.routes.RouteDiagram;
import waybill.routes.RouteSet;

/**
 * A step that reads table files by the formats of one folder.
 *
 * @param scheme {@code bank} or {@code records}
 */
record FormatStep(String scheme, String folder) {
    private static final Pattern ADDRESS = Pattern.compile("(bank|records):(?://)?([^?${]+)(\\?.*)?");

    /**
     * The step for which a new format may help a parked file. Rows are read when a later step wants them, so the step that has
     * failed is seldom this one.
     */
    static Optional<FormatStep> of(RouteSet routes, RecordedFile file) throws IOException {
        MessageRecord message = file.message();
        if (message.state() != MessageState.PARKED || file.trace().held() || file.isRow()) {
            return Optional.empty();
        }
        List<FormatStep> steps = in(routes, message.route());
        if (steps.isEmpty() || StatementFiles.isStandard(file.content())) {
            return Optional.empty();
        }
        String said = file.trace().failedStep() + " " + message.reason();
        return steps.stream()
                .filter(step -> steps.size() == 1 || step.isNamedIn(said))
                .findFirst();
    }

    /** Those of a route, and of the routes that it calls. */
    static List<FormatStep> in(RouteSet routes, String route) {
        Map<String, RouteDiagram.Step> uncalled = new HashMap<>();
        Deque<RouteDiagram.Step> open = new ArrayDeque<>();
        for (String id : routes.ids()) {
            RouteDiagram.Step diagram = routes.diagramOf(id);
            if (id.equals(route)) {
                open.add(diagram);
            } else if (diagram.detail().startsWith("direct:")) {
                uncalled.put(diagram.detail(), diagram);
            }
        }
        Set<FormatStep> found = new LinkedHashSet<>();
        while (!open.isEmpty()) {
            RouteDiagram.Step step = open.remove();
            Matcher address = ADDRESS.matcher(step.detail());
            if (step.kind().equals("to") && address.matches()) {
                found.add(new FormatStep(address.group(1), address.group(2)));
            }
            Optional.ofNullable(uncalled.remove(step.detail())).ifPresent(open::add);
            open.addAll(step.steps());
            open.addAll(step.branches());
        }
        return List.copyOf(found);
    }

    private boolean isNamedIn(String text) {
        return Pattern.compile("(" + scheme + ":|format )" + Pattern.quote(folder) + "(?![\\w-])")
                .matcher(text)
                .find();
    }

    FormatFamily family(Path formats, Limits limits, Database database) {
        return scheme.equals("bank")
                ? new StatementFamily(formats, folder, limits)
                : new TableFamily(formats, folder, limits, new TableLookups(database));
    }
}
