package waybill.app.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import waybill.app.bus.Failure;
import waybill.app.bus.Operator;
import waybill.app.bus.Site;
import waybill.connectors.Home;
import waybill.connectors.internal.BodyContent;
import waybill.delivery.Body;
import waybill.delivery.Parking;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.files.DurableFiles;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Story;
import waybill.delivery.store.Database;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.export.BankExports;
import waybill.formats.table.TableFormat;

@Command(
        description =
                "Answer the question about a parked bank export, keep the answer as a format, and retry the file.")
final class AnswerCommand extends HomeCommand {
    @Parameters(index = "0", paramLabel = "ID")
    private long id;

    @Parameters(
            index = "1..*",
            paramLabel = "ANSWER",
            description = "One word for each question. Without any, the questions are shown.")
    private List<String> answers = new ArrayList<>();

    @Option(names = "--name", paramLabel = "NAME", description = "The new format's name; answer-ID by default.")
    private @Nullable String name;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "The name in the route's bank: step; statements by default.")
    private String format = "statements";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    int run(Site site, Terminal out) throws IOException, InterruptedException {
        if (name != null && !name.matches(PreviewCommand.FORMAT_NAME)) {
            throw new ConfigException("--name takes letters, digits, - and _, as in mybank.");
        }
        try (Database database = site.requireHome().openDatabase()) {
            Story story = new Messages(database)
                    .story(id)
                    .filter(found -> found.message().state() == MessageState.PARKED)
                    .orElseThrow(() -> new Failure("There is no parked message " + id + ". To list them: "
                            + commandLine("messages --state parked")));
            Body body = new StoredBodies(database, site.home().archive())
                    .original(id, story.trace().origin())
                    .orElseThrow(() -> new Failure("The bytes of message " + id + " are gone. Send the file again."));
            Path place = keep(site, story.message().name(), new BodyContent(body));
            if (!json) {
                out.line("The answer is kept in " + place + ".");
            }
            try (Operator operator = new Operator(site, database)) {
                Parking.Retried retried = operator.parking()
                        .retry(List.of(id), new Parking.Retry(actor(), null, false, RowChoice.BY_EVIDENCE));
                operator.finishDelivery();
                retried.refusals().forEach(this::complain);
                return Outcomes.print(database, retried.ids(), json, out)
                                && retried.refusals().isEmpty()
                        ? ExitStatus.DONE
                        : ExitStatus.FAILED;
            }
        }
    }

    private Path keep(Site site, String fileName, Content content) throws IOException {
        Path folder = site.home().config().resolve("formats");
        Limits limits = site.settings().limits();
        Path place = Home.inside(folder, format + "/" + (name == null ? "answer-" + id : name) + ".yaml");
        try {
            Optional<TableFormat> kept = BankExports.load(folder, format).keptFor(fileName, content, limits);
            if (kept.isPresent()) {
                throw new Failure("The format " + kept.get().name() + " already answers for this layout. Use it with "
                        + commandLine("retry " + id) + ", or remove its file from " + folder + " and answer again.");
            }
            List<String> words =
                    answers.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
            DurableFiles.create(
                    place, BankExports.answer(content, limits, id, words).getBytes(UTF_8));
            return place;
        } catch (BadInputException e) {
            throw new Failure(String.valueOf(e.getMessage()), e);
        } catch (FileAlreadyExistsException e) {
            throw new Failure(place + " is already there, and is kept. Choose another with --name.", e);
        }
    }
}
