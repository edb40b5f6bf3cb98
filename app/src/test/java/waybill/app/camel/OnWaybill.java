package waybill.app.camel;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.JmsClient;
import waybill.app.fixtures.Waybill;

/** Runs cases on one bus, from its broker through the delivery transaction and back. A parked message has failed. */
final class OnWaybill {
    final Results results = new Results();
    /** What {@code check} said of each case that it refused. */
    final Map<RouteCase, String> refusals = new HashMap<>();

    private final InProcess waybill;
    private final List<RouteCase> accepted;

    OnWaybill(Path home, List<RouteCase> cases) throws IOException {
        waybill = new InProcess(home);
        accepted = new ArrayList<>(cases);
        for (RouteCase route : cases) {
            waybill.write("config/routes/" + route.fileName(), route.routeFile());
        }
        // Some faults show only once the others are gone.
        for (Waybill.Result check = waybill.run("check"); check.exit() != 0; check = waybill.run("check")) {
            removeRefused(check.out() + check.err());
        }
    }

    List<RouteCase> accepted() {
        return List.copyOf(accepted);
    }

    void run() throws Exception {
        try (Bus bus = waybill.start();
                JmsClient client = new JmsClient(bus.status().broker())) {
            for (RouteCase route : accepted) {
                client.sendTexts(route.in(), route.bodies());
            }
            bus.drain();
            for (RouteCase route : accepted) {
                for (Message message : client.receive(route.out(), 0)) {
                    keep(route, message);
                }
                waybill.sql("select id from waybill_message where state = 'parked' and route in ('%1$s', '%1$s-2')"
                                .formatted(route.name()))
                        .forEach(parked -> results.addFailure(route));
            }
        }
    }

    private void removeRefused(String report) throws IOException {
        int before = accepted.size();
        for (RouteCase route : accepted()) {
            Optional<String> error = report.lines()
                    .filter(line -> !line.contains(": warning: ") && line.contains("config/routes/" + route.fileName()))
                    .findFirst();
            if (error.isPresent()) {
                refusals.put(route, error.get());
                accepted.remove(route);
                Files.delete(waybill.home.resolve("config/routes/" + route.fileName()));
            }
        }
        if (accepted.size() == before) {
            throw new AssertionError("check refuses the routes, and names no file:\n" + report);
        }
    }

    private void keep(RouteCase route, Message message) throws JMSException {
        Map<String, String> headers = new HashMap<>();
        for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements(); ) {
            String name = (String) names.nextElement();
            headers.put(name, message.getStringProperty(name));
        }
        results.addMessage(
                route,
                message instanceof TextMessage text ? text.getText() : new String(message.getBody(byte[].class), UTF_8),
                headers);
    }
}
