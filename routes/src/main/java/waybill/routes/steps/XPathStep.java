package waybill.routes.steps;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.XdmValue;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.util.function.Suppliers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import waybill.connectors.Bodies;
import waybill.connectors.ExchangeVariables;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.xml.AnyNamespace;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.XmlDocument;

/** One XPath in a route. Elements come out as documents, other nodes as strings, and several results as a list. */
final class XPathStep implements Expression, Predicate {
    private static final Logger LOG = LoggerFactory.getLogger(XPathStep.class);

    private final Supplier<Optional<XPathQuery>> anyNamespace = Suppliers.memorize(this::compileForAnyNamespace);
    private final XPathQuery query;
    private final Expression source;
    private final Class<?> resultType;
    private final Bodies bodies;
    private final boolean needsDocument;

    XPathStep(XPathQuery query, Expression source, Class<?> resultType, Bodies bodies) {
        this.query = query;
        this.source = source;
        this.resultType = resultType;
        this.bodies = bodies;
        this.needsDocument = query.needsDocument();
    }

    @Override
    public void init(CamelContext context) {
        source.init(context);
    }

    @Override
    public boolean matches(Exchange exchange) {
        XmlDocument document = documentOf(exchange);
        boolean matched =
                run(() -> query.matches(document == null ? null : document.node(), new ExchangeVariables(exchange)));
        explainNamespaces(
                exchange,
                document,
                other -> other.matches(requireNonNull(document).node(), new ExchangeVariables(exchange)) != matched);
        return matched;
    }

    /** In a dry run, says so if the result is what it is only because of a namespace. */
    private void explainNamespaces(
            Exchange exchange, @Nullable XmlDocument document, java.util.function.Predicate<XPathQuery> differs) {
        Handling handling = Handlings.find(exchange);
        if (document == null || handling == null || !handling.isDryRun()) {
            return;
        }
        try {
            if (anyNamespace.get().filter(differs).isPresent()) {
                handling.note("The names in " + query.text()
                        + " match nothing only because of a namespace: the document is " + document.describeRoot()
                        + ". This would match: " + AnyNamespace.rewrite(query.text()));
            }
        } catch (BadInputException failsToo) {
            LOG.debug("The rule fails in any namespace", failsToo);
        }
    }

    private Optional<XPathQuery> compileForAnyNamespace() {
        try {
            return Optional.of(bodies.xml().compile(AnyNamespace.rewrite(query.text()), Map.of()));
        } catch (ConfigException notRewritable) {
            return Optional.empty();
        }
    }

    @Override
    public <T> @Nullable T evaluate(Exchange exchange, Class<T> type) {
        XmlDocument document = documentOf(exchange);
        XdmValue result =
                run(() -> query.evaluate(document == null ? null : document.node(), new ExchangeVariables(exchange)));
        if (result.size() == 0) {
            explainNamespaces(
                    exchange,
                    document,
                    other -> other.evaluate(requireNonNull(document).node(), new ExchangeVariables(exchange))
                                    .size()
                            > 0);
        }
        Class<?> wanted = type == Object.class ? resultType : type;
        if (wanted == String.class) {
            return type.cast(firstText(result, exchange));
        }
        List<Object> values = new ArrayList<>(result.size());
        for (XdmItem item : result) {
            values.add(toJava(item, document));
        }
        if (wanted == List.class || (wanted == Object.class && values.size() > 1)) {
            return type.cast(values);
        }
        return values.isEmpty()
                ? null
                : type.cast(exchange.getContext().getTypeConverter().convertTo(wanted, exchange, values.get(0)));
    }

    @Override
    public String toString() {
        return query.text();
    }

    private String firstText(XdmValue result, Exchange exchange) {
        Handling handling = Handlings.find(exchange);
        if (result.size() > 1 && handling != null) {
            handling.note("The XPath " + query.text() + " found several values, and only the first was used.");
        }
        return result.size() == 0 ? "" : result.itemAt(0).getStringValue();
    }

    private @Nullable XmlDocument documentOf(Exchange exchange) {
        try {
            return needsDocument ? bodies.document(exchange, source.evaluate(exchange, Object.class)) : null;
        } catch (BadInputException e) {
            throw CamelFaults.notXml(e);
        }
    }

    private <T> T run(Supplier<T> evaluation) {
        try {
            return evaluation.get();
        } catch (BadInputException e) {
            throw CamelFaults.notEvaluated(query.text(), e);
        }
    }

    private Object toJava(XdmItem item, @Nullable XmlDocument whole) {
        if (item instanceof XdmNode node) {
            if (node.getNodeKind() != XdmNodeKind.ELEMENT && node.getNodeKind() != XdmNodeKind.DOCUMENT) {
                return node.getStringValue();
            }
            return whole != null && (node.equals(whole.node()) || node.equals(whole.root()))
                    ? whole
                    : bodies.xml().documentOf(node);
        }
        if (item instanceof XdmAtomicValue atom) {
            return atom.getValue() instanceof Number || atom.getValue() instanceof Boolean
                    ? atom.getValue()
                    : atom.getStringValue();
        }
        return item;
    }
}
