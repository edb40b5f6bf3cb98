package waybill.connectors;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import waybill.delivery.Handling;
import waybill.delivery.Source;
import waybill.formats.ConfigException;

/** An endpoint that a route starts from. The bus polls its sources, and sends what they bring through the route. */
public abstract class SourceEndpoint extends DefaultEndpoint {
    private final Set<String> admitted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private final Optional<Duration> expectEvery;

    /** @param options of which it reads {@code headers} and {@code expectEvery} */
    protected SourceEndpoint(String uri, Component component, Options options) {
        super(uri, component);
        expectEvery = options.duration("expectEvery");
        admitted.addAll(List.of("JMSMessageID", "JMSCorrelationID", "JMSType"));
        for (String header : options.list("headers")) {
            if (header.toLowerCase(Locale.ROOT).matches("(camel|org\\.apache\\.camel|waybill).*")) {
                throw new ConfigException("the header " + header + " would let a sender steer the route's endpoints."
                        + " Have it sent under another name.");
            }
            admitted.add(header);
        }
    }

    /** New sources, which touch nothing until they are polled. */
    public abstract List<Source<?>> sources();

    /** Whether a sender's header is let into the route. The record keeps the others too. */
    public boolean admits(String header) {
        return admitted.contains(header);
    }

    /** Whether a run needs no input, so that a person can start one. */
    public boolean isScheduled() {
        return false;
    }

    /** The longest that the route expects to go without a message. */
    public Optional<Duration> expectEvery() {
        return expectEvery;
    }

    /** The file that tells the route that this one is complete, if it waits for such files. */
    public Optional<String> doneFileOf(String name) {
        return Optional.empty();
    }

    /** Gives an exchange what its source would have, beyond its bytes and headers. */
    public void prepare(Exchange exchange, Handling handling) {}

    /** The globs of the files that it takes; none if it takes any. */
    public List<String> fileTypes() {
        return List.of();
    }

    public List<Path> foldersToCreate() {
        return List.of();
    }

    /** The folders that it takes files from. */
    public List<Path> folders() {
        return List.of();
    }

    /** The queues that it consumes. */
    public List<String> queues() {
        return List.of();
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        return new DefaultConsumer(this, processor);
    }

    @Override
    public Producer createProducer() {
        throw new ConfigException(getEndpointUri() + " is a source: it can stand only in a route's from.");
    }
}
