package waybill.routes.steps;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Expression;
import org.apache.camel.Predicate;
import org.apache.camel.language.xpath.XPathLanguage;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Bodies;

/** Camel's {@code xpath} language as XPath 3.1, compiled once and run on a tree that is parsed once. */
public final class SaxonXPathLanguage extends XPathLanguage {
    private static final Pattern PROPERTY = Pattern.compile("function:properties\\(\\s*['\"]([\\w.-]+)['\"]\\s*\\)");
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

    /** Camel's {@code in:header('x')}, {@code $in:x}, {@code in:body()} and {@code function:properties('x')}. */
    private String asVariables(String xpath) {
        String plain = xpath.replaceAll("\\bin:header\\(\\s*['\"]([\\w.-]+)['\"]\\s*\\)", "\\$$1 ")
                .replace("$in:", "$")
                .replace("in:body()", "(/)");
        return PROPERTY.matcher(plain)
                .replaceAll(call -> Matcher.quoteReplacement("'"
                        + getCamelContext()
                                .resolvePropertyPlaceholders("{{" + call.group(1) + "}}")
                                .replace("'", "''") + "'"));
    }

    private XPathStep compile(Expression source, String xpath, Object @Nullable [] properties) {
        Map<String, String> namespaces = new HashMap<>();
        Map<?, ?> declared = property(Map.class, properties, NAMESPACES, Map.of());
        declared.forEach((prefix, uri) ->
                namespaces.put(prefix.toString(), getCamelContext().resolvePropertyPlaceholders(uri.toString())));
        Class<?> resultType = property(Class.class, properties, RESULT_TYPE, Object.class);
        return new XPathStep(
                bodies.xml().compile(asVariables(loadResource(xpath)), namespaces), source, resultType, bodies);
    }
}
