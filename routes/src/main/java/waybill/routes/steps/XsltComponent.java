package waybill.routes.steps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Bodies;
import waybill.connectors.EndpointSpec;
import waybill.connectors.ExchangeVariables;
import waybill.connectors.Handlings;
import waybill.connectors.StepEndpoint;
import waybill.delivery.Handling;
import waybill.formats.BadInputException;
import waybill.formats.Globs;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.Stylesheet;
import waybill.formats.xml.Vocabulary;
import waybill.formats.xml.XmlDocument;

/**
 * {@code xslt:FILE}: XSLT 3.0, with a stylesheet from {@code config/xslt/}. With {@code FOLDER/*.xsl}, the one whose
 * template names the document's root; a document that none names passes unchanged.
 */
public final class XsltComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("xslt")
            .withLabel("Transform")
            .withOptions("contentCache", "output", "transformerCacheSize", "allowStAX");

    private final ConfigPaths paths;
    private final Bodies bodies;
    private final List<Vocabulary> vocabularies = new CopyOnWriteArrayList<>();

    public XsltComponent(ConfigPaths paths, Bodies bodies) {
        this.paths = paths;
        this.bodies = bodies;
    }

    /** All that are chosen by a document's root, and so compile only when they are needed. */
    public List<Vocabulary> vocabularies() {
        return vocabularies;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) throws IOException {
        // Camel's own options, which change nothing here: stylesheets are always cached, and bodies convert by
        // themselves.
        SPEC.parse(parameters);
        int glob = name.indexOf('*');
        if (glob < 0) {
            Path file = paths.resolve("xslt", name);
            Stylesheet stylesheet = new Stylesheet(bodies.xml(), file, paths.show(file));
            return step(uri, exchange -> apply(stylesheet, exchange, bodies.document(exchange)));
        }
        int slash = name.lastIndexOf('/', glob);
        Path folder = paths.resolve("xslt", slash < 0 ? "." : name.substring(0, slash));
        Pattern wanted = Globs.compile(List.of(name.substring(slash + 1)));
        List<Vocabulary> choices;
        try (Stream<Path> files = Files.list(folder)) {
            choices = files.filter(file ->
                            wanted.matcher(String.valueOf(file.getFileName())).matches()
                                    && !String.valueOf(file.getFileName()).startsWith("."))
                    .sorted()
                    .map(file -> new Vocabulary(bodies.xml(), file, paths.show(file)))
                    .toList();
        }
        vocabularies.addAll(choices);
        return step(uri, exchange -> applyByRoot(choices, exchange));
    }

    private Endpoint step(String uri, Consumer<Exchange> transformation) {
        return new StepEndpoint(uri, this, exchange -> {
            try {
                transformation.accept(exchange);
            } catch (BadInputException e) {
                throw CamelFaults.notTransformed(e);
            }
        });
    }

    private void applyByRoot(List<Vocabulary> choices, Exchange exchange) {
        XmlDocument document = bodies.document(exchange);
        XdmNode root = document.root();
        Vocabulary chosen = null;
        for (Vocabulary choice : choices) {
            if (choice.recognises(root)) {
                if (chosen != null) {
                    throw XmlDocument.faultAt(
                            CauseKind.ROUTE_FAULT,
                            root,
                            "both " + chosen.name() + " and " + choice.name() + " are for " + document.describeRoot()
                                    + ". Narrow the match of one, then retry.");
                }
                chosen = choice;
            }
        }
        if (chosen != null) {
            apply(chosen.stylesheet(), exchange, document);
        }
    }

    private static void apply(Stylesheet stylesheet, Exchange exchange, XmlDocument document) {
        Handling handling = Handlings.find(exchange);
        Consumer<String> notes = handling == null ? note -> {} : handling::note;
        notes.accept("Transformed by " + stylesheet.name() + ".");
        exchange.getMessage().setBody(stylesheet.apply(document, new ExchangeVariables(exchange), notes));
    }
}
