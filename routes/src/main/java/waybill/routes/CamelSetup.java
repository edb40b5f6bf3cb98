package waybill.routes;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.Component;
import org.apache.camel.ExtendedCamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.spi.ProcessorFactory;
import org.apache.camel.support.DefaultRegistry;
import waybill.connectors.Bodies;
import waybill.connectors.Surroundings;
import waybill.connectors.queue.Broker;
import waybill.connectors.table.TableComponent;
import waybill.routes.internal.UnpackLanguage;
import waybill.routes.internal.dataformats.DataFormatSteps;
import waybill.routes.internal.edi.EdiLanguage;
import waybill.routes.steps.BatchLanguage;
import waybill.routes.steps.SaxonXPathLanguage;
import waybill.routes.steps.XsltComponent;
import waybill.routes.stock.NamedBeans;
import waybill.routes.stock.StockComponents;
import waybill.routes.stock.StockEndpoint;

/** Makes a Camel context with Waybill's endpoints, languages and hooks. */
final class CamelSetup {
    private static final AtomicInteger CONTEXTS = new AtomicInteger();

    final DefaultCamelContext camel = new DefaultCamelContext(false);
    final StepWatch watch = new StepWatch();
    final Instrumentation instrumentation;
    final TableComponent tables;
    final XsltComponent stylesheets;
    final NamedBeans beans;
    final ApplicationProperties properties;

    CamelSetup(Path config, Surroundings surroundings, Broker broker, Purpose purpose) {
        Bodies bodies = surroundings.bodies();
        EdiLanguage edi = new EdiLanguage(surroundings);
        instrumentation = new Instrumentation(bodies, edi);
        Map<String, Component> components = new Connectors(broker, surroundings).components(config);
        tables = (TableComponent) requireNonNull(components.get(TableComponent.SPEC.scheme()));
        stylesheets = (XsltComponent) requireNonNull(components.get(XsltComponent.SPEC.scheme()));
        beans = new NamedBeans(surroundings.names(), surroundings.database());
        properties = new ApplicationProperties(camel, config, surroundings);
        configure(surroundings, purpose);

        camel.getRegistry().bind("xpath", new SaxonXPathLanguage(bodies));
        camel.getRegistry().bind(BatchLanguage.NAME, new BatchLanguage(bodies));
        camel.getRegistry().bind(UnpackLanguage.NAME, new UnpackLanguage(bodies, surroundings.names()));
        camel.getRegistry().bind(EdiLanguage.NAME, edi);
        StockComponents.addTo(camel, surroundings, broker, beans);
        components.forEach(camel::addComponent);
        BodyConverters.addTo(camel, bodies);
    }

    private void configure(Surroundings surroundings, Purpose purpose) {
        ExtendedCamelContext extension = camel.getCamelContextExtension();
        DefaultRegistry registry = new DefaultRegistry(beans);
        // Camel resolves this language as soon as it is set up, and keeps it.
        registry.bind("simple", new TextSimpleLanguage());
        extension.setRegistry(registry);
        if (purpose != Purpose.RUN_WITH_JMX) {
            camel.disableJMX();
        }
        // After a reload the old context lives on for a moment, and JMX needs a name for each.
        camel.setManagementName("waybill-" + CONTEXTS.incrementAndGet());
        camel.setApplicationContextClassLoader(surroundings.names().classes());
        camel.setStreamCaching(false);
        camel.setSourceLocationEnabled(true);
        extension.addContextPlugin(ProcessorFactory.class, instrumentation);
        extension.addInterceptStrategy(new DataFormatSteps(surroundings.bodies()));
        extension.addInterceptStrategy(watch);
        extension.registerEndpointCallback(StockEndpoint.standIns(purpose == Purpose.DRY_RUN));
        camel.getPropertiesComponent().addPropertiesSource(properties);
    }
}
