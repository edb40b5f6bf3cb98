package waybill.app.camel;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.direct.DirectComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;

/** Runs cases on a Camel context with its defaults and nothing of Waybill's. There, {@code queue:} is {@code direct:}. */
final class PlainCamel implements AutoCloseable {
    final Results results = new Results();
    private final DefaultCamelContext camel = new DefaultCamelContext();

    PlainCamel(Path home, List<RouteCase> cases) throws Exception {
        camel.disableJMX();
        camel.getPropertiesComponent().addInitialProperty("home", home.toString());
        DirectComponent queues = new DirectComponent();
        queues.setBlock(false);
        camel.addComponent("queue", queues);
        for (RouteCase route : cases) {
            PluginHelper.getRoutesLoader(camel)
                    .loadRoutes(ResourceHelper.fromString(route.fileName(), route.routeFile()));
            RouteBuilder.addRoutes(
                    camel,
                    routes -> routes.from("queue:" + route.out()).process(sent -> keep(route, sent.getMessage())));
        }
        camel.start();
        try (ProducerTemplate sender = camel.createProducerTemplate()) {
            for (RouteCase route : cases) {
                for (String body : route.bodies()) {
                    if (sender.send(
                                    "queue:" + route.in(),
                                    exchange -> exchange.getMessage().setBody(body))
                            .isFailed()) {
                        results.addFailure(route);
                    }
                }
            }
        }
    }

    private void keep(RouteCase route, Message message) {
        Map<String, String> headers = new HashMap<>();
        message.getHeaders().forEach((name, value) -> {
            if (value != null) {
                headers.put(name, message.getHeader(name, String.class));
            }
        });
        results.addMessage(route, message.getBody(String.class), headers);
    }

    @Override
    public void close() {
        camel.stop();
    }
}
