package waybill.connectors;

import net.sf.saxon.s9api.QName;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.formats.xml.XPathQuery;

/** {@code $name} in an XPath: as in Camel, the header, else the property, else the variable of that name. */
public record ExchangeVariables(Exchange exchange) implements XPathQuery.Variables {
    @Override
    public @Nullable Object valueOf(QName variable) {
        String name = variable.getLocalName();
        Object value = exchange.getMessage().getHeader(name);
        if (value == null) {
            value = exchange.getProperty(name);
        }
        return value == null ? exchange.getVariable(name) : value;
    }
}
