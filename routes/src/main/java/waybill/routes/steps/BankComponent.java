package waybill.routes.steps;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Endpoint;
import org.apache.camel.support.DefaultComponent;
import waybill.connectors.EndpointSpec;
import waybill.connectors.Handlings;
import waybill.connectors.Home;
import waybill.connectors.StepEndpoint;
import waybill.connectors.Surroundings;
import waybill.delivery.Handling;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.StatementVerdict;
import waybill.formats.statement.internal.export.BankExports;
import waybill.formats.statement.internal.export.StatementFiles;

/**
 * {@code bank:NAME}: turns the body into the entries and statements of a bank's file, and parks one that does not balance. A
 * standard format is known by its content. Any other file is a bank's own export, which may have a format in {@code
 * config/formats/NAME/}.
 */
public final class BankComponent extends DefaultComponent {
    public static final EndpointSpec SPEC =
            EndpointSpec.exactlyOnce("bank").withLabel("Read statements").withOptions("accountHeader");

    private final Path folder;
    private final Surroundings surroundings;

    public BankComponent(Path config, Surroundings surroundings) {
        this.folder = config.resolve("formats");
        this.surroundings = surroundings;
    }

    @Override
    protected Endpoint createEndpoint(String uri, String name, Map<String, Object> parameters) {
        Optional<String> accountHeader = SPEC.parse(parameters).text("accountHeader");
        Home.inside(folder, name);
        BankExports loaded = BankExports.load(folder, name);
        return new StepEndpoint(uri, this, exchange -> {
            Handling handling = Handlings.of(exchange);
            // As in RecordsComponent, a dry run sees a format that is being tried.
            BankExports exports = handling.isDryRun() ? BankExports.load(folder, name) : loaded;
            Limits limits = surroundings.bodies().xml().limits();
            Content content = surroundings.bodies().content(exchange);
            StatementRows.Opener file =
                    () -> StatementFiles.open(handling.name(), content, limits, exports.askingAbout(handling.id()));
            String account = accountHeader
                    .map(header -> exchange.getMessage().getHeader(header, String.class))
                    .filter(text -> !text.isBlank())
                    .orElse(null);
            try (StatementReader reader = file.open()) {
                StatementVerdict verdict = StatementVerdict.of(reader);
                requireBalance(verdict, handling);
                RowSource rows = new StatementRows(file, reader.format(), verdict, account, "bank:" + name);
                FileRecords.attach(exchange, new FileRecords(exchange, rows, limits));
            }
        });
    }

    private static void requireBalance(StatementVerdict verdict, Handling handling) {
        if (verdict.firstDifference().isPresent() && handling.rowChoice() == RowChoice.BY_EVIDENCE) {
            verdict.notes().forEach(handling::note);
            throw new BadInputException(
                    CauseKind.UNBALANCED,
                    verdict.firstDifference().get()
                            + " The file does not balance, so none of it is loaded. Download it again, or load it as it is with retry "
                            + handling.id() + " --all-rows, or with --new-rows if it overlaps an earlier file.");
        }
    }
}
