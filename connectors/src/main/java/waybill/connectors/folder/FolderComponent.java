package waybill.connectors.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.Expression;
import org.apache.camel.support.DefaultComponent;
import org.jspecify.annotations.Nullable;
import waybill.connectors.FileNames;
import waybill.connectors.Handlings;
import waybill.connectors.Options;
import waybill.connectors.Spool;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Send;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.BadInputException;

/** {@code folder:NAME}: writes the body as a file in {@code outbox/NAME}. */
public final class FolderComponent extends DefaultComponent {
    private static final int LONGEST_NAME_BYTES = 220;

    private final Surroundings surroundings;

    public FolderComponent(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Options options = new Options(FolderTransport.SCHEME, parameters, "fileName");
        requireNonNull(surroundings.names().outbox(name));
        String target = FolderTransport.SCHEME + ":" + name;
        Expression fileName = getCamelContext()
                .resolveLanguage("simple")
                .createExpression(options.text("fileName").orElse("${header." + Handlings.NAME + "}"));
        fileName.init(getCamelContext());
        return new StepEndpoint(uri, this, exchange -> {
            String file = fileNameOf(fileName.evaluate(exchange, String.class));
            Handling handling = Handlings.of(exchange);
            handling.note("The file is named " + file + ".");
            handling.addSend(
                    exchange.getMessage().getBody() instanceof Spool.Made made && made.size() > Body.IN_MEMORY_BYTES
                            ? new Send(
                                    target,
                                    Map.of(
                                            FolderTransport.FILE_NAME,
                                            file,
                                            FolderTransport.SPOOLED,
                                            handling.isDryRun() ? "" : keep(made)),
                                    Body.EMPTY)
                            : new Send(
                                    target,
                                    Map.of(FolderTransport.FILE_NAME, file),
                                    surroundings.bodies().bytes(exchange)));
        });
    }

    private String keep(Spool.Made made) {
        try {
            return new Spool(surroundings.home()).keep(made);
        } catch (IOException e) {
            throw new OutageException(Causes.describe(e), e);
        }
    }

    /** One visible name in the folder, whatever a sender has put into it. */
    private static String fileNameOf(@Nullable String wanted) {
        if (wanted == null || wanted.isBlank()) {
            throw new BadInputException("The name of its file is empty. Check the route's fileName option.");
        }
        return FileNames.safe(wanted.strip(), LONGEST_NAME_BYTES).replaceFirst("^\\.", "_");
    }
}
