package waybill.routes.steps;

import java.util.HashMap;
import java.util.Map;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.language.xpath.XPathLanguage;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;

/** Camel's {@code xpath} language as XPath 3.1, compiled once and run on a tree that is parsed once. */
public final class SaxonXPathLanguage extends XPathLanguage {
    private static final int RESULT_TYPE = 0;
    private static final int NAMESPACES = 10;

    private final Bodies bodies;

    public SaxonXPathLanguage(Bodies bodies) {
        this.bodies = bodies;
    }

    @Override
    public Predicate createPredicate(Expression source, String xpath, Object @Nullable [] properties) {
        return compile(source, xpath, properties);
    }

    @Override
    public Expression createExpression(Expression source, String xpath, Object @Nullable [] properties) {
        return compile(source, xpath, properties);
    }

    private XPathStep compile(Expression source, String xpath, Object @Nullable [] properties) {
        Map<String, String> namespaces = new HashMap<>();
        Map<?, ?> declared = property(Map.class, properties, NAMESPACES, Map.of());
        declared.forEach((prefix, uri) ->
                namespaces.put(prefix.toString(), getCamelContext().resolvePropertyPlaceholders(uri.toString())));
        Class<?> resultType = property(Class.class, properties, RESULT_TYPE, Object.class);
        return new XPathStep(bodies.xml().compile(loadResource(xpath), namespaces), source, resultType, bodies);
    }
}
