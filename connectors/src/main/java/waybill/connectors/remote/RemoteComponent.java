package waybill.connectors.remote;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Consumer;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.Options;
import waybill.connectors.SourceEndpoint;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderComponent;
import waybill.connectors.folder.FolderRules;
import waybill.delivery.Source;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;

/** Checks a partner's settings when a route loads. Nothing connects until a source is polled or the outbox is sent. */
final class RemoteComponent extends DefaultComponent {
    private static final Duration DEFAULT_POLL = Duration.ofSeconds(10);

    private final Surroundings surroundings;

    RemoteComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = RemoteConnector.SPEC.parse(parameters);
        return new RemoteEndpoint(uri, Partner.named(name, surroundings).name(), options);
    }

    private static String subfolder(Options options) {
        String folder = options.text("folder").orElse("").replaceFirst("/$", "");
        if (!folder.isEmpty()
                && Stream.of(folder.split("/", -1))
                        .anyMatch(part -> part.matches("(?s)\\.{0,2}|.*([\\\\\\p{Cntrl}]|\\$\\{).*"))) {
            throw new ConfigException("the option folder must be a fixed path below the partner's folder, such as"
                    + " orders/new, and not " + BadInputException.quote(folder) + ".");
        }
        return folder;
    }

    private final class RemoteEndpoint extends SourceEndpoint {
        private final String partner;
        private final Options options;
        private final String folder;
        private final Duration poll;
        private final FolderRules rules;

        RemoteEndpoint(String uri, String partner, Options options) {
            super(uri, RemoteComponent.this, options);
            this.partner = partner;
            this.options = options;
            this.folder = subfolder(options);
            this.poll = options.duration("poll").orElse(DEFAULT_POLL);
            this.rules = new FolderRules(
                    options.list("files"), options.text("doneFile").orElse(null));
        }

        @Override
        public List<Source<?>> sources() {
            return List.of(new RemoteSource(partner, folder, rules, poll, surroundings));
        }

        @Override
        public List<String> fileTypes() {
            return options.list("files");
        }

        @Override
        public Consumer createConsumer(Processor processor) {
            refuse("from", "fileName");
            return super.createConsumer(processor);
        }

        @Override
        public Producer createProducer() {
            refuse("to", "files", "doneFile", "poll", "expectEvery");
            return StepEndpoint.producer(
                    this,
                    FolderComponent.sendAsFile(
                            getCamelContext(),
                            surroundings,
                            options,
                            RemoteConnector.SCHEME + ":" + partner,
                            Map.of(RemoteCourier.FOLDER, folder)));
        }

        private void refuse(String place, String... names) {
            for (String name : names) {
                if (options.text(name).isPresent()) {
                    throw new ConfigException(
                            "remote: has no option " + name + " in a route's " + place + ". Remove it.");
                }
            }
        }
    }
}
