package waybill.app.commands;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.app.bus.LiveStatus;
import waybill.app.bus.Site;
import waybill.app.internal.checks.CheckJob;
import waybill.connectors.EndpointSpec.Trait;
import waybill.connectors.internal.ConnectorCatalog;
import waybill.console.api.NodeState;
import waybill.delivery.internal.outbox.HeadOfLine;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.store.Database;
import waybill.delivery.store.Migrations;
import waybill.delivery.store.SqlFaults;
import waybill.delivery.work.Causes;
import waybill.delivery.work.Health;
import waybill.delivery.work.OutageException;

@Command(description = "Show whether the bus runs, what troubles it, and its counts.")
public final class StatusCommand extends HomeCommand {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    /**
     * @param unsent outbox entries by target
     * @param heads the message at the head of each target's line
     */
    record Status(
            boolean running,
            @Nullable Long pid,
            @Nullable String broker,
            @Nullable String console,
            List<LiveStatus.Trouble> troubles,
            Map<MessageState, Long> messages,
            Map<String, Map<MessageState, Long>> routes,
            Map<String, Long> queues,
            Map<String, Long> unsent,
            Map<String, HeadOfLine> heads,
            List<NodeState> nodes) {}

    @Override
    int run(Site site, Terminal out) throws IOException {
        LiveStatus live = LiveStatus.read(site.requireHome().home()).orElse(null);
        List<LiveStatus.Trouble> troubles = new ArrayList<>(live == null ? List.of() : live.troubles());
        Map<MessageState, Long> totals = zeros();
        Map<String, Map<MessageState, Long>> routes = new TreeMap<>();
        Map<String, Long> unsent = Map.of();
        Map<String, HeadOfLine> heads = Map.of();
        List<NodeState> nodes = List.of();
        int exit = ExitStatus.DONE;
        try (Database database = site.openDatabase()) {
            Messages messages = new Messages(database);
            for (Messages.Count count : messages.counts()) {
                totals.merge(count.state(), count.messages(), Long::sum);
                routes.computeIfAbsent(count.route(), unused -> zeros()).put(count.state(), count.messages());
            }
            unsent = messages.unsent();
            heads = HeadOfLine.all(database);
            nodes = NodeState.of(site.nodes(database), "");
            if (live == null) {
                CheckJob.notices(site.home().config(), database)
                        .forEach((part, words) -> troubles.add(new LiveStatus.Trouble(
                                part,
                                words,
                                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                                false)));
            }
        } catch (OutageException | Migrations.RefusedException e) {
            String cause = e instanceof OutageException
                    ? Causes.describe(e)
                    : SqlFaults.passingCause(e).orElseThrow(() -> e);
            troubles.add(new LiveStatus.Trouble("counts", cause, Instant.now().toString(), true));
            exit = ExitStatus.FAILED;
        }
        Status status = live == null
                ? new Status(
                        !nodes.isEmpty(), null, null, null, troubles, totals, routes, Map.of(), unsent, heads, nodes)
                : new Status(
                        true,
                        live.pid(),
                        live.broker(),
                        live.console(),
                        troubles,
                        totals,
                        routes,
                        live.queues(),
                        unsent,
                        heads,
                        nodes);
        if (json) {
            out.json(status);
        } else {
            print(status, site, out);
        }
        return exit;
    }

    private void print(Status status, Site site, Terminal out) {
        String where = status.pid() == null ? "in other homes" : "as process " + status.pid();
        out.line(status.running() ? "Waybill is running, " + where + "." : "Waybill is not running.");
        for (LiveStatus.Trouble trouble : status.troubles()) {
            out.line((trouble.blocking() ? "Trouble" : "Notice") + " since "
                    + Terminal.time(Instant.parse(trouble.since())) + ", " + trouble.part() + ": " + trouble.cause());
        }
        List<List<String>> rows = new ArrayList<>();
        status.nodes().forEach(node -> rows.add(List.of("node " + node.name(), describe(node))));
        status.routes().forEach((route, counts) -> rows.add(List.of("route " + route, Terminal.states(counts))));
        status.queues()
                .forEach((queue, depth) -> rows.add(List.of("queue " + queue, Terminal.count(depth, "message"))));
        status.unsent().forEach((target, count) -> {
            HeadOfLine head = status.heads().get(target);
            rows.add(List.of(
                    "outbox",
                    Terminal.count(count, "message") + " for " + target
                            + (head == null ? "" : "; at the head is message " + head.id() + ", " + head.name())));
        });
        out.table("  ", rows);
        status.heads().forEach((target, head) -> {
            if (status.troubles().stream().anyMatch(trouble -> trouble.part().equals("to " + target))
                    && ConnectorCatalog.of(site.home()).has(target, Trait.ONE_AT_A_TIME)) {
                out.line("If " + target + " fails only for message " + head.id() + ", let the others go on: "
                        + commandLine("park " + head.id()));
            }
        });
        if (status.messages().getOrDefault(MessageState.PARKED, 0L) > 0) {
            out.line("To see why messages are parked: " + commandLine("messages --state parked"));
        }
    }

    private static String describe(NodeState node) {
        StringJoiner words = new StringJoiner("; ").add(Terminal.count(node.handled(), "message") + " since its start");
        if (node.silent()) {
            words.add("silent");
        }
        node.troubles().stream()
                .filter(Health.Trouble::blocking)
                .forEach(trouble -> words.add(trouble.part() + ": " + trouble.cause()));
        return words.toString();
    }

    private static Map<MessageState, Long> zeros() {
        Map<MessageState, Long> counts = new EnumMap<>(MessageState.class);
        EnumSet.allOf(MessageState.class).forEach(state -> counts.put(state, 0L));
        return counts;
    }
}
