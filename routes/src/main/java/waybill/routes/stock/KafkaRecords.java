package waybill.routes.stock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Route;
import org.apache.camel.spi.PropertyConfigurer;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.PropertyBindingSupport;
import org.apache.camel.support.SynchronizationAdapter;
import org.jspecify.annotations.Nullable;
import waybill.delivery.work.Causes;
import waybill.formats.ConfigException;

/** What {@code from: kafka:} needs to lose no record and to know one again. It goes by names, since camel-kafka is not shipped. */
final class KafkaRecords {
    private static final String SCHEME = "kafka";
    private static final String PREFIX = "CamelKafka";

    /**
     * Left to itself, the client commits all that it has fetched when it closes, and Camel passes over a record whose exchange
     * fails. With these, only {@link #commitWhenOnRecord} commits, and a failure ends the poll.
     */
    private static final Map<String, Object> COMMIT_AFTER_US = Map.of(
            "autoCommitEnable", false,
            "allowManualCommit", true,
            "kafkaManualCommitFactory",
                    "#class:org.apache.camel.component.kafka.consumer.DefaultKafkaManualCommitFactory",
            "breakOnFirstError", true);

    private KafkaRecords() {}

    /** Refuses what a consumer could not do here. */
    static void check(StockEndpoint source) {
        if (source.scheme().equals(SCHEME) && optionOf(source, "batching").equals("true")) {
            throw new ConfigException(
                    "kafka: cannot put a batch on record as one message. Remove batching, and collect the records with aggregate.");
        }
    }

    /** Call it before the consumer is made. Any other endpoint is left as it is. */
    static void configure(StockEndpoint source) {
        if (!source.scheme().equals(SCHEME)) {
            return;
        }
        Endpoint real = source.getEndpoint();
        Function<String, String> given = name -> optionOf(source, name);
        Map<String, Object> options = new HashMap<>(COMMIT_AFTER_US);
        // Camel's defaults skip records: a new group at each start, which begins at the end, and a seek past a failed
        // poll.
        if (given.apply("groupId").equals("null")) {
            options.put("groupId", "waybill-" + routeOf(source));
        }
        if (given.apply("autoOffsetReset").equals("latest")
                && !real.getEndpointUri().contains("autoOffsetReset=")) {
            options.put("autoOffsetReset", "earliest");
        }
        if (given.apply("pollOnError").matches("null|ERROR_HANDLER")
                && !real.getEndpointUri().contains("pollOnError=")) {
            options.put("pollOnError", "RECONNECT");
        }
        PropertyBindingSupport.build()
                .withConfigurer(configurerOf(source))
                .withIgnoreCase(true)
                .withMandatory(true)
                .bind(real.getCamelContext(), real, options);
    }

    /** Whether it is one of those that tell a record's key and place. Camel lets no sender set them. */
    static boolean isOwnHeader(String scheme, String header) {
        return scheme.equals(SCHEME) && header.matches(PREFIX + "(Key|Topic|Partition|Offset|Timestamp)");
    }

    /** Null unless the headers are a record's. A topic that is made again uses its offsets again, but at later times. */
    static @Nullable String identityOf(Map<String, String> headers) {
        return headers.containsKey(PREFIX + "Offset")
                ? Stream.of("Topic", "Partition", "Offset", "Timestamp", "Key")
                        .map(name -> headers.get(PREFIX + name))
                        .collect(joining(" "))
                : null;
    }

    /**
     * Readies a record's message; any other is left as it is. Its headers come as bytes, and the record keeps text, so those
     * that are not UTF-8 become Base64. Its offset is committed when its exchange has ended well.
     */
    static void prepare(Message message) {
        if (message.getHeader(PREFIX + "Offset") != null) {
            commitWhenOnRecord(message);
            new HashMap<>(message.getHeaders()).forEach((name, value) -> {
                if (value instanceof byte[] bytes) {
                    message.setHeader(name, textOf(bytes));
                }
            });
        }
    }

    /** Once for each partition of a poll. A commit that fails is logged, and its records are known if they come again. */
    private static void commitWhenOnRecord(Message message) {
        Object offset = message.getHeader(PREFIX + "ManualCommit");
        if (offset != null && Boolean.TRUE.equals(message.getHeader(PREFIX + "LastRecordBeforeCommit"))) {
            requireNonNull(message.getExchange()).getExchangeExtension().addOnCompletion(new SynchronizationAdapter() {
                @Override
                public void onComplete(Exchange exchange) {
                    try {
                        offset.getClass().getMethod("commit").invoke(offset);
                    } catch (ReflectiveOperationException e) {
                        throw new IllegalStateException("Kafka has not taken the offset: " + Causes.describe(e), e);
                    }
                }
            });
        }
    }

    private static String optionOf(StockEndpoint source, String name) {
        return String.valueOf(
                ((PropertyConfigurerGetter) configurerOf(source)).getOptionValue(source.getEndpoint(), name, true));
    }

    private static PropertyConfigurer configurerOf(StockEndpoint source) {
        return requireNonNull(requireNonNull(source.getComponent()).getEndpointPropertyConfigurer());
    }

    private static String routeOf(StockEndpoint source) {
        List<String> routes = source.getCamelContext().getRoutes().stream()
                .filter(route -> route.getEndpoint().equals(source))
                .map(Route::getId)
                .toList();
        if (routes.size() > 1) {
            throw new ConfigException("The routes " + String.join(" and ", routes) + " read " + source.label()
                    + " alike. Give each a groupId.");
        }
        return routes.get(0);
    }

    private static String textOf(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notText) {
            return Base64.getEncoder().encodeToString(bytes);
        }
    }
}
