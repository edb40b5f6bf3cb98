package waybill.routes;

import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.model.RouteDefinition;

/** The parameters of a route that was made from a template. Camel knows them only while it builds the route. */
final class Templates {

    private Templates() {}

    /** Does some work in which the route's parameters are placeholders. */
    static <T> T within(CamelContext camel, RouteDefinition route, Supplier<T> work) {
        if (route.getTemplateParameters() == null) {
            return work.get();
        }
        Properties parameters = new Properties();
        parameters.putAll(route.getTemplateParameters());
        camel.getPropertiesComponent().setLocalProperties(parameters);
        try {
            return work.get();
        } finally {
            camel.getPropertiesComponent().setLocalProperties(null);
        }
    }

    /** Fills in the route's parameters. Other placeholders stay, because they may be secrets. */
    static String fill(RouteDefinition route, String text) {
        return route.getTemplateParameters() == null ? text : fill(route.getTemplateParameters(), text);
    }

    static String fill(Map<?, ?> parameters, String text) {
        String filled = text;
        for (Map.Entry<?, ?> parameter : parameters.entrySet()) {
            String value = String.valueOf(parameter.getValue());
            filled = filled.replace("{{" + parameter.getKey() + "}}", value)
                    .replace("{{?" + parameter.getKey() + "}}", value);
        }
        return filled;
    }

    /** A template's own beans exist only while Camel builds the route. */
    static boolean hasOwnBeans(RouteDefinition route) {
        return route.getRouteTemplateContext() != null
                && route.getRouteTemplateContext().getLocalBeanRepository() instanceof Map<?, ?> beans
                && !beans.isEmpty();
    }
}
