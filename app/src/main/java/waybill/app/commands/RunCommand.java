package waybill.app.commands;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import waybill.app.bus.AdminPassword;
import waybill.app.bus.Bus;
import waybill.app.bus.Distribution;
import waybill.app.bus.LiveStatus;
import waybill.app.bus.Site;
import waybill.app.internal.upgrade.ShippedList;
import waybill.app.settings.Setting;
import waybill.app.settings.Settings;
import waybill.connectors.Home;
import waybill.connectors.Secrets;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.connectors.queue.Broker;
import waybill.delivery.record.MessageState;
import waybill.routes.RouteSet;

@Command(description = "Start the bus, creating the home if needed.")
public class RunCommand extends HomeCommand {
    @Option(names = "--drain", description = "Handle all that is waiting, print the counts and exit. Opens no ports.")
    private boolean drain;

    @Option(names = "--json", description = "With --drain, print the counts as JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws Exception {
        try (StopSignal signal = new StopSignal(drain ? ExitStatus.FAILED : ExitStatus.DONE);
                Bus bus = signal.guard(() -> Bus.start(site, drain ? Bus.Mode.DRAIN : Bus.Mode.SERVE))) {
            afterStart(bus, out);
            if (drain) {
                bus.drain();
                return printCounts(bus.tally().counts(), out);
            }
            printReady(bus, out);
            out.flush();
            return signal.await();
        }
    }

    void afterStart(Bus bus, Terminal out) throws Exception {}

    void printNextSteps(Bus bus, Terminal out) {
        out.line("Ctrl-C stops it. From another terminal: " + commandLine("status"));
    }

    private void printReady(Bus bus, Terminal out) throws IOException {
        Home home = bus.site().home();
        Settings settings = bus.site().settings();
        LiveStatus status = bus.status();
        List<List<String>> places = new ArrayList<>();
        places.add(List.of("home", home.root().toString()));
        for (RouteSet.Entrance route : bus.routes().entrances()) {
            Stream<String> folders = route.source().folders().stream().map(Path::toString);
            Stream<String> queues = route.source().queues().stream().map(queue -> "queue " + queue);
            Stream<String> paths = ReceivingEndpoint.urlOf(route.source()).stream();
            String local =
                    Stream.of(folders, queues, paths).flatMap(each -> each).collect(joining(", "));
            String where = local.isEmpty() ? route.source().getEndpointBaseUri().replace("://", ":") : local;
            places.add(List.of("route " + route.id(), route.source().isScheduled() ? "on a schedule" : where));
        }
        places.add(List.of(
                "broker",
                bus.site().outsideBroker().map(Broker::toString).orElse(status.broker() + " (JMS and AMQP)")));
        places.add(List.of(
                "database",
                settings.find(Setting.DATABASE_URL)
                        .map(Secrets::mask)
                        .orElse(bus.site().databaseFile().toString())));
        places.add(List.of("console", String.valueOf(status.console())));
        bus.receiveUrl().ifPresent(url -> places.add(List.of("partners", url + "/receive/")));
        boolean generated = settings.find(Setting.ADMIN_PASSWORD).isEmpty();
        places.add(List.of(
                "login",
                "user admin, password in " + (generated ? AdminPassword.file(home) : "the setting admin.password")));
        out.line("Waybill is ready");
        out.table("  ", places);
        out.blank();
        if (ShippedList.offersMore(Distribution.find().root().resolve("config"), home.config())) {
            out.line("This version ships newer configuration. To see it: " + commandLine("upgrade"));
        }
        printNextSteps(bus, out);
    }

    private int printCounts(Map<String, Map<MessageState, Long>> routes, Terminal out) {
        Map<MessageState, Long> total = new EnumMap<>(MessageState.class);
        List.of(MessageState.DELIVERED, MessageState.FILTERED, MessageState.DUPLICATE, MessageState.PARKED)
                .forEach(state -> total.put(state, 0L));
        routes.values().forEach(counts -> counts.forEach((state, count) -> total.merge(state, count, Long::sum)));
        boolean parked = total.getOrDefault(MessageState.PARKED, 0L) > 0;
        if (json) {
            out.json(Map.of("messages", total, "routes", routes));
        } else {
            routes.forEach((route, counts) -> out.line(route + ": " + Terminal.states(counts)));
            if (routes.isEmpty()) {
                out.line("No new messages were waiting.");
            } else if (parked) {
                out.line("To see why: " + commandLine("messages --state parked"));
            }
        }
        return parked ? ExitStatus.PARKED : ExitStatus.DONE;
    }
}
