package waybill.routes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.RoutesBuilder;
import org.apache.camel.builder.RouteConfigurationBuilder;
import org.apache.camel.model.BeanFactoryDefinition;
import org.apache.camel.model.BeanModelHelper;
import org.apache.camel.model.Model;
import org.apache.camel.model.app.BeansDefinition;
import org.apache.camel.model.rest.RestConfigurationDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.xml.in.ModelParser;
import org.apache.camel.xml.io.util.XmlStreamDetector;
import org.apache.camel.xml.io.util.XmlStreamInfo;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** A file of Camel's XML DSL. */
final class XmlRoutes extends RouteConfigurationBuilder {

    private final BeansDefinition file;

    private XmlRoutes(BeansDefinition file, Resource resource) {
        this.file = file;
        setResource(resource);
    }

    /** Declares the file's beans. Empty if it is some other XML. */
    static Optional<RoutesBuilder> read(CamelContext camel, Resource resource) throws Exception {
        XmlStreamInfo xml;
        try (InputStream in = resource.getInputStream()) {
            xml = new XmlStreamDetector(in).information();
        }
        if (!xml.isValid()) {
            throw new ConfigException("this is not valid XML: " + Causes.describe(xml.getProblem()));
        }
        Optional<? extends BeansDefinition> file =
                parse(new ModelParser(resource, xml.getRootElementNamespace()), xml.getRootElementName());
        if (file.isPresent()) {
            declare(camel, file.get());
        }
        return file.map(content -> new XmlRoutes(content, resource));
    }

    private static Optional<? extends BeansDefinition> parse(ModelParser parser, String root) throws Exception {
        BeansDefinition file = new BeansDefinition();
        return switch (root) {
            case "camel" -> parser.parseApplicationDefinition();
            case "routes", "route" ->
                parser.parseRoutesDefinition().map(all -> {
                    file.setRoutes(all.getRoutes());
                    return file;
                });
            case "routeConfigurations", "routeConfiguration" ->
                parser.parseRouteConfigurationsDefinition().map(all -> {
                    file.setRouteConfigurations(all.getRouteConfigurations());
                    return file;
                });
            case "routeTemplates", "routeTemplate" ->
                parser.parseRouteTemplatesDefinition().map(all -> {
                    file.setRouteTemplates(all.getRouteTemplates());
                    return file;
                });
            case "templatedRoutes", "templatedRoute" ->
                parser.parseTemplatedRoutesDefinition().map(all -> {
                    file.setTemplatedRoutes(all.getTemplatedRoutes());
                    return file;
                });
            case "rests", "rest" ->
                parser.parseRestsDefinition().map(all -> {
                    file.setRests(all.getRests());
                    return file;
                });
            case "beans", "blueprint", "camelContext", "routeContext" ->
                throw new ConfigException("<" + root
                        + "> is Spring's or Blueprint's, and is not loaded. Put its routes and beans in <camel>.");
            default -> Optional.empty();
        };
    }

    @SuppressWarnings("deprecation") // Camel still parses Spring's beans, and they must not be passed over.
    private static void declare(CamelContext camel, BeansDefinition file) throws Exception {
        if (!file.getSpringOrBlueprintBeans().isEmpty()
                || !file.getComponentScanning().isEmpty()
                || !requireNonNullElse(file.getSslContextParameters(), List.of())
                        .isEmpty()) {
            throw new ConfigException("Spring's beans, component-scan and sslContextParameters are not loaded from XML."
                    + " Declare each as <bean name=\"...\" type=\"...\">.");
        }
        for (BeanFactoryDefinition<?> bean : file.getBeans()) {
            if (bean.getType() != null && !bean.getType().startsWith("#")) {
                bean.setType("#class:" + bean.getType());
            }
            camel.getRegistry()
                    .bind(
                            bean.getName(),
                            BeanModelHelper.newInstance(bean, camel),
                            bean.getInitMethod(),
                            bean.getDestroyMethod());
        }
        if (file.getDataFormats() != null) {
            Model model = requireNonNull(camel.getCamelContextExtension().getContextPlugin(Model.class));
            file.getDataFormats().forEach(format -> model.getDataFormats().put(format.getId(), format));
        }
    }

    @Override
    public void configuration() {
        file.getRouteConfigurations().forEach(getRouteConfigurationCollection()::routeConfiguration);
    }

    @Override
    public void configure() throws Exception {
        for (RestConfigurationDefinition rest : file.getRestConfigurations()) {
            rest.asRestConfiguration(getContext(), getContext().getRestConfiguration());
        }
        file.getRests().forEach(rest -> {
            rest.getVerbs().forEach(verb -> verb.setRest(rest));
            getRestCollection().rest(rest);
        });
        file.getRouteTemplates().forEach(getRouteTemplateCollection()::routeTemplate);
        file.getTemplatedRoutes().forEach(getTemplatedRouteCollection()::templatedRoute);
        file.getRoutes().forEach(getRouteCollection()::route);
    }
}
