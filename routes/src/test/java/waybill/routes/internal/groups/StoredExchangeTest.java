package waybill.routes.internal.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.Test;
import waybill.connectors.Bodies;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

class StoredExchangeTest {
    private final CamelContext camel = new DefaultCamelContext();
    private final Bodies bodies = new Bodies(new Xml(Limits.DEFAULT));

    private Exchange restored(Exchange exchange) throws IOException {
        Exchange copy = new DefaultExchange(camel);
        StoredExchange.of(exchange, bodies).restoreTo(copy);
        return copy;
    }

    @Test
    void valuesKeepTheirTypes() throws IOException {
        List<Object> values = List.of(
                "text",
                1,
                2L,
                new BigDecimal("20.20"),
                true,
                LocalDate.of(2026, 1, 2),
                UUID.randomUUID(),
                Map.of("java.lang.Long", List.of(1.5)));
        Exchange exchange = new DefaultExchange(camel);
        exchange.getMessage().setBody(values);
        exchange.getMessage().setHeader("values", values);
        exchange.getMessage().setHeader("session", new Object());
        exchange.setProperty(Exchange.AGGREGATED_SIZE, 3);
        exchange.setVariable("amount", new BigDecimal("0.10"));

        Exchange copy = restored(exchange);

        assertThat(copy.getMessage().getBody()).isEqualTo(values);
        assertThat(copy.getMessage().getHeaders()).containsOnly(Map.entry("values", values));
        assertThat(copy.getProperty(Exchange.AGGREGATED_SIZE)).isEqualTo(3);
        assertThat(copy.getVariable("amount")).isEqualTo(new BigDecimal("0.10"));
    }

    @Test
    void aBodyThatCouldNotBeMadeAgainIsRefused() {
        Exchange exchange = new DefaultExchange(camel);
        exchange.getMessage().setBody(List.of(Locale.ROOT));

        assertThatThrownBy(() -> restored(exchange))
                .hasMessageContainingAll("cannot hold a java.util.Locale", "marshal");
    }
}
