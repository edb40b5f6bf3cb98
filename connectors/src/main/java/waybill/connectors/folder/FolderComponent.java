package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.FileNames;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.Spool;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.connectors.Template;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Send;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** {@code folder:NAME}: writes the body as a file in {@code outbox/NAME}. */
public final class FolderComponent extends DefaultComponent {
    public static final EndpointSpec SPEC = EndpointSpec.exactlyOnce(FolderTransport.SCHEME)
            .withLabel("Write to folder")
            .withOptions("fileName")
            .withSettings("outbox.NAME", "folder");
    private static final int LONGEST_NAME_BYTES = 220;

    private final Surroundings surroundings;

    public FolderComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = SPEC.parse(parameters);
        requireNonNull(surroundings.names().outbox(name));
        return new StepEndpoint(
                uri,
                this,
                sendAsFile(getCamelContext(), surroundings, options, FolderTransport.SCHEME + ":" + name, Map.of()));
    }

    /**
     * The step that puts the body in the outbox as a file.
     *
     * @param options of which it reads {@code fileName}
     * @param fixed headers that each send gets as well
     */
    public static Processor sendAsFile(
            CamelContext camel, Surroundings surroundings, Options options, String target, Map<String, String> fixed) {
        Template fileName = Template.of(camel, options.text("fileName").orElse("${header." + Handlings.NAME + "}"));
        return exchange -> {
            String file = fileNameOf(fileName.fill(exchange));
            Handling handling = Handlings.of(exchange);
            handling.note("The file is named " + file + ".");
            Map<String, String> headers = new HashMap<>(fixed);
            headers.put(FolderTransport.FILE_NAME, file);
            if (exchange.getMessage().getBody() instanceof Spool.Made made && made.size() > Body.IN_MEMORY_BYTES) {
                headers.put(FolderTransport.SPOOLED, handling.isDryRun() ? "" : keep(made, surroundings));
                handling.addSend(new Send(target, headers, Body.EMPTY));
            } else {
                handling.addSend(new Send(target, headers, surroundings.bodies().bytes(exchange)));
            }
        };
    }

    private static String keep(Spool.Made made, Surroundings surroundings) {
        try {
            return new Spool(surroundings.home()).keep(made);
        } catch (IOException e) {
            throw new OutageException(Causes.describe(e), e);
        }
    }

    /** One visible name in the folder, whatever a sender has put into it. */
    public static String fileNameOf(String wanted) {
        if (wanted.isBlank()) {
            throw new BadInputException(
                    CauseKind.BAD_VALUE, "The name of its file is empty. Check the route's fileName option.");
        }
        return FileNames.safe(wanted.strip(), LONGEST_NAME_BYTES).replaceFirst("^\\.", "_");
    }
}
