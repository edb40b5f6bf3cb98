package waybill.routes;

import java.util.List;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Predicates;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.support.ExpressionAdapter;
import org.jspecify.annotations.Nullable;
import waybill.formats.xml.XmlDocument;

/** An XPath into a header, a property or a variable: an element that holds only text is that text. */
final class NodeValues extends ExpressionAdapter {

    private final String text;
    private final Expression xpath;

    NodeValues(String text, Expression xpath) {
        this.text = text;
        this.xpath = xpath;
    }

    @Override
    public @Nullable Object evaluate(Exchange exchange) {
        Object result = xpath.evaluate(exchange, Object.class);
        return result instanceof List<?> several
                ? several.stream().map(NodeValues::valueOf).toList()
                : result == null ? null : valueOf(result);
    }

    private static Object valueOf(Object result) {
        if (!(result instanceof XmlDocument document)) {
            return result;
        }
        XdmNode element = document.root();
        String value = element.getStringValue();
        boolean structured = element.children(Predicates.isElement()).iterator().hasNext()
                || (value.isEmpty() && element.axisIterator(Axis.ATTRIBUTE).hasNext());
        return structured ? document : value;
    }

    @Override
    public String toString() {
        return text;
    }
}
