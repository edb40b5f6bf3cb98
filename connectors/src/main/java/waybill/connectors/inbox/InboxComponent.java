package waybill.connectors.inbox;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Options;
import waybill.connectors.Surroundings;
import waybill.connectors.folder.FolderRules;
import waybill.connectors.folder.FolderSource;
import waybill.connectors.internal.receive.ReceivingEndpoint;
import waybill.connectors.queue.Broker;
import waybill.connectors.queue.QueueComponent;
import waybill.connectors.queue.QueueSource;
import waybill.delivery.Source;

/** {@code inbox:NAME}: the folder {@code inbox/NAME} and, if they are named, a queue and a path for requests, as the source of one route. */
public final class InboxComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce("inbox")
            .withOptions(
                    "files",
                    "doneFile",
                    "subfolders",
                    "queue",
                    "broker",
                    "receive",
                    "receipt",
                    "headers",
                    "expectEvery")
            .withSettings("inbox.NAME", "folder");

    private final Broker broker;
    private final Surroundings surroundings;

    public InboxComponent(Broker broker, Surroundings surroundings) {
        this.broker = broker;
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = SPEC.parse(parameters);
        Path folder = surroundings.names().inbox(name);
        FolderRules rules =
                new FolderRules(options.list("files"), options.text("doneFile").orElse(null));
        boolean subfolders = options.flag("subfolders", false);
        List<String> queues =
                options.list("queue").stream().map(QueueComponent::requireName).toList();
        Optional<Broker> named = options.text("broker").map(other -> Broker.named(surroundings.names(), other));
        return new ReceivingEndpoint(uri, this, options, options.text("receive").orElse(null), surroundings.bodies()) {
            @Override
            public Optional<String> doneFileOf(String file) {
                return rules.doneFilesOf(file).stream().findFirst();
            }

            @Override
            public List<Source<?>> sources() {
                List<Source<?>> sources = new ArrayList<>();
                sources.add(new FolderSource(folder, rules, subfolders, surroundings));
                for (String queue : queues) {
                    QueueSource source = new QueueSource(named.orElse(broker), queue, surroundings);
                    sources.add(subfolders ? new QueueBesideSubfolders(source) : source);
                }
                return sources;
            }

            @Override
            public boolean admits(String header) {
                return (subfolders && header.equals(FolderSource.SUBFOLDER)) || super.admits(header);
            }

            @Override
            public List<String> fileTypes() {
                return options.list("files");
            }

            /** One that the settings place elsewhere may be a mount that is down. */
            @Override
            public List<Path> foldersToCreate() {
                return folder.startsWith(surroundings.home().root()) ? folders() : List.of();
            }

            @Override
            public List<Path> folders() {
                return List.of(folder);
            }

            @Override
            public List<String> queues() {
                return named.isPresent() ? List.of() : queues;
            }
        };
    }
}
