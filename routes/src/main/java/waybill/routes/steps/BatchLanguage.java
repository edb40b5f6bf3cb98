package waybill.routes.steps;

import java.util.List;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.support.ExpressionAdapter;
import org.apache.camel.support.LanguageSupport;
import waybill.connectors.Bodies;
import waybill.connectors.Cleanup;
import waybill.delivery.Body;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.xml.Envelopes;
import waybill.formats.xml.XmlBatch;

/**
 * The {@code batch} language, for a split. Its expression is a list of root element names. A document with such a root
 * streams as its children; any other passes whole. With {@code +envelopes} in the list, {@link Envelopes} are opened too.
 */
public final class BatchLanguage extends LanguageSupport {
    public static final String NAME = "batch";

    private static final String ENVELOPES = "+envelopes";

    private final Bodies bodies;

    public BatchLanguage(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    public Predicate createPredicate(String roots) {
        throw new ConfigException("the batch language is for a split, and cannot be a condition.");
    }

    @Override
    public Expression createExpression(String roots) {
        List<String> names = List.of(roots.strip().split("[,\\s]+"));
        return new ExpressionAdapter() {
            @Override
            public Object evaluate(Exchange exchange) {
                return partsOf(exchange, names);
            }
        };
    }

    private Object partsOf(Exchange exchange, List<String> roots) {
        Content content = bodies.content(exchange);
        // A small document is parsed right away, because it is most likely one that the next step needs whole.
        String root = content.size() <= Body.IN_MEMORY_BYTES
                ? bodies.document(exchange).root().getNodeName().getLocalName()
                : bodies.xml().rootName(content);
        if (Envelopes.mayBeOne(root) && roots.contains(ENVELOPES)) {
            XdmNode envelope = bodies.document(exchange).root();
            List<XdmNode> contents = Envelopes.contentsOf(envelope, roots);
            if (!contents.contains(envelope)) {
                return contents.stream().map(bodies.xml()::documentOf).iterator();
            }
        }
        if (!roots.contains(root)) {
            return List.of(exchange.getMessage().getBody());
        }
        XmlBatch batch = bodies.xml().openBatch(content);
        Cleanup.whenDone(exchange, batch);
        return batch;
    }
}
