package waybill.connectors.table;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.QName;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.ExchangeVariables;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Column;
import waybill.formats.table.Row;
import waybill.formats.xml.XmlDocument;

/** SQL with {@code :#name} parameters, as camel-sql writes them. Their values are bound, never written into the text. */
record NamedSql(String text, List<String> parameters) {
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|--[^\\n]*|:#(\\w+)");

    static NamedSql parse(String source) {
        List<String> parameters = new ArrayList<>();
        String text = TOKEN.matcher(source).replaceAll(token -> {
            if (token.group(1) == null) {
                return token.group().startsWith("--") ? "" : Matcher.quoteReplacement(token.group());
            }
            parameters.add(token.group(1));
            return "?";
        });
        String statement = text.strip().replaceFirst(";$", "");
        if (statement.replaceAll("'[^']*'", "").contains(";")) {
            throw new ConfigException(
                    "there is more than one SQL statement here. Give each a file and a step of its own.");
        }
        return new NamedSql(statement, parameters);
    }

    /** From the columns of a row, or else the exchange's headers, properties and variables. */
    List<@Nullable Object> values(Exchange exchange) {
        List<@Nullable Object> values = new ArrayList<>();
        for (String name : parameters) {
            int column = exchange.getMessage().getBody() instanceof Row.Accepted row
                    ? row.columns().stream().map(Column::name).toList().indexOf(name)
                    : -1;
            if (column >= 0) {
                values.add(requireNonNull((Row.Accepted) exchange.getMessage().getBody())
                        .values()[column]);
                continue;
            }
            Object value = new ExchangeVariables(exchange).valueOf(new QName(name));
            if (value == null) {
                throw new BadInputException(
                        CauseKind.ROUTE_FAULT,
                        "The SQL needs :#" + name + ", and the message has no such header. Set it in the route.");
            }
            values.add(bindable(value));
        }
        return values;
    }

    private static Object bindable(Object value) {
        if (value instanceof XmlDocument element) {
            return element.node().getStringValue();
        }
        if (value instanceof Integer || value instanceof Long) {
            return ((Number) value).longValue();
        }
        return value instanceof Number
                ? new BigDecimal(value.toString())
                : value instanceof LocalDate ? value : value.toString();
    }
}
