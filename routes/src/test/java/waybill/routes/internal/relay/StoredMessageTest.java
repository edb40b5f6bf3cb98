package waybill.routes.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import waybill.connectors.Bodies;
import waybill.formats.Limits;
import waybill.formats.xml.Xml;

class StoredMessageTest {
    private static final CamelContext CAMEL = new DefaultCamelContext();
    private static final Bodies BODIES = new Bodies(new Xml(Limits.DEFAULT));

    static Stream<Object> values() {
        return Stream.of(
                null,
                "",
                "null",
                "[1]",
                7,
                7L,
                true,
                new BigDecimal("1.10"),
                new byte[] {-1, 0},
                "text".getBytes(UTF_8),
                LocalDate.of(2026, 1, 2),
                Timestamp.valueOf("2026-01-02 03:04:05.123456789"),
                Map.of("a/b", 1, "a", Map.of("b", "1")),
                Arrays.asList(Map.of("n", 1.5), null, List.of()));
    }

    @ParameterizedTest
    @MethodSource("values")
    void aBodyAndAHeaderKeepTheirTypes(Object value) throws IOException {
        Exchange written = new DefaultExchange(CAMEL);
        written.getMessage().setBody(value);
        written.getMessage().setHeader("h", value);
        Map<String, String> headers = new HashMap<>();
        Exchange read = new DefaultExchange(CAMEL);

        StoredMessage.read(headers, StoredMessage.write(written, headers, BODIES), read);

        assertThat(read.getMessage().getBody()).isEqualTo(value);
        assertThat(read.getMessage().getHeaders()).containsOnlyKeys("h");
        assertThat(read.getMessage().getHeader("h")).isEqualTo(value);
    }

    @Test
    void anObjectIsRefusedAndNotSentAsItsToString() {
        Exchange exchange = new DefaultExchange(CAMEL);
        exchange.getMessage().setBody(List.of(new Object()));

        assertThatThrownBy(() -> StoredMessage.write(exchange, new HashMap<>(), BODIES))
                .hasMessageContaining("cannot keep a java.lang.Object (body/0)");
    }
}
