package waybill.console.internal.layouts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.api.StoryView;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.Parking;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredTrace;
import waybill.formats.table.internal.editing.Choices;
import waybill.formats.table.internal.editing.FormatEditor;
import waybill.formats.table.internal.editing.Questions;
import waybill.routes.ConfigFiles;

/**
 * Taking on a new layout. This is the one change to the configuration that an operator may make: the bus writes the format from
 * their choices, as a new file among those of the step that parked the message.
 */
public final class LayoutApi implements AutoCloseable {
    /**
     * @param name of the new format; by default the first word of the file's
     * @param rows {@code new} or {@code all}, as for a retry
     * @param readOthersAnew agrees that files like some earlier ones are read otherwise from now on
     */
    record Request(
            @Nullable Choices choices,
            @Nullable String name,
            @Nullable String rows,
            boolean readOthersAnew) {
        Choices chosen() {
            return requireNonNullElse(choices, Choices.NONE);
        }
    }

    /**
     * Either the format is saved and the message retried, or the clashes are why nothing was done.
     *
     * @param format with its folder
     */
    record Saved(@Nullable String format, @Nullable StoryView message, List<LayoutTrial.Clash> clashes) {}

    /** @param folder under config/formats, where a format for the message would go; null if none can help it */
    record Offer(@Nullable String folder) {}

    /** The causes for which a format is offered. A message that format 2 parked has no kind, and may have any of them. */
    private static final Set<String> KINDS_MENDED = Set.of(
            "unknown-layout",
            "layout-question",
            "bad-rows",
            "bad-statement",
            "unbalanced",
            "encoding",
            "wrong-file",
            "unreadable");

    private final Services bus;
    private @Nullable TrialRoutes routes;

    public LayoutApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /messages/{id}/layout",
                        Role.VIEWER,
                        "Whether a new format can be made for a message",
                        Offer.class,
                        this::offer),
                Operation.of(
                                "POST /messages/{id}/layout/preview",
                                Role.OPERATOR,
                                "Try a new format on a parked table file, changing nothing",
                                LayoutTrial.Preview.class,
                                this::preview)
                        .taking(Request.class),
                Operation.of(
                                "POST /messages/{id}/layout",
                                Role.OPERATOR,
                                "Save a new format for a parked table file, and retry the file",
                                Saved.class,
                                this::save)
                        .taking(Request.class));
    }

    private Offer offer(Call call) throws IOException {
        RecordedFile file = RecordedFile.require(bus, call.id());
        Optional<ParkCause> cause = bus.database()
                .read(sql -> sql.first(
                        "select trace from waybill_trace where message_id = ?",
                        row -> Optional.ofNullable(StoredTrace.causeIn(row.getString(1))),
                        call.id()))
                .orElse(Optional.empty());
        return new Offer(FormatStep.of(bus.routes().current(), file)
                .filter(step ->
                        cause.map(known -> KINDS_MENDED.contains(known.kind())).orElse(true))
                .map(FormatStep::folder)
                .orElse(null));
    }

    private synchronized LayoutTrial.Preview preview(Call call) throws IOException {
        Request request = call.json(Request.class);
        return trial(call, request).preview(request.chosen(), rowsOf(request));
    }

    private synchronized Saved save(Call call) throws IOException {
        Request request = call.json(Request.class);
        LayoutTrial trial = trial(call, request);
        String text = requireLoads(trial.preview(request.chosen(), rowsOf(request)));
        List<LayoutTrial.Clash> clashes = trial.clashes(text);
        if (clashes.stream().anyMatch(clash -> clash.parks() || !request.readOthersAnew())) {
            return new Saved(null, null, clashes);
        }
        // The reloader's lock keeps another change from coming between the look and this one.
        synchronized (bus.reloader()) {
            if (!ConfigFiles.version(bus.surroundings().home().config())
                    .equals(requireNonNull(routes).version())) {
                throw new Problem(
                        409,
                        "The configuration has a change that is not running yet. Try again in a moment, or ask an administrator.");
            }
            bus.reloader()
                    .change(
                            bus.routes(),
                            TrialRoutes.change(
                                    trial.format(), "# Made in the console, from message " + call.id() + ".\n" + text));
        }
        bus.changed(
                call,
                "saved the format",
                "config/formats/" + trial.format() + ".yaml for message " + call.id() + ", as version "
                        + bus.routes().current().version());
        close();
        Parking.Retried retried = bus.parking()
                .retry(List.of(call.id()), new Parking.Retry(call.user().name(), null, false, rowsOf(request)));
        if (!retried.refusals().isEmpty()) {
            throw new Problem(
                    409,
                    "The format is saved, but the file was not loaded. "
                            + retried.refusals().get(0));
        }
        return new Saved(
                trial.format(),
                new Messages(bus.database()).story(call.id()).map(StoryView::of).orElse(null),
                List.of());
    }

    /** Returns the format. */
    private static String requireLoads(LayoutTrial.Preview preview) {
        FormatEditor.Setup setup = preview.setup();
        Forecast forecast = preview.forecast();
        if (setup == null || forecast == null) {
            throw Problem.badRequest(requireNonNullElse(preview.problem(), "Choose a column for each that is needed."));
        }
        for (Questions.Question question : setup.questions()) {
            if (question.answer() == null) {
                throw Problem.badRequest("Answer this first: " + question.text());
            }
        }
        if (forecast.reason() != null) {
            throw Problem.badRequest("The file would be parked again: " + forecast.reason());
        }
        if (preview.reading() == null || preview.reading().rows().isEmpty()) {
            throw Problem.badRequest("No row is read, so nothing shows that the format is right. Check the columns.");
        }
        return requireNonNull(preview.text());
    }

    private LayoutTrial trial(Call call, Request request) throws IOException {
        RecordedFile file = RecordedFile.require(bus, call.id());
        if (routes == null || !routes.version().equals(bus.routes().current().version())) {
            close();
            routes = new TrialRoutes(bus);
        }
        return new LayoutTrial(bus, routes, file, request.name());
    }

    private static RowChoice rowsOf(Request request) {
        return RowChoice.named(requireNonNullElse(request.rows(), ""))
                .orElseThrow(() -> Problem.badRequest("rows is new or all."));
    }

    @Override
    public synchronized void close() {
        if (routes != null) {
            try {
                routes.close();
            } catch (IOException e) {
                LoggerFactory.getLogger(LayoutApi.class).warn("A copy of the configuration was left behind", e);
            }
            routes = null;
        }
    }
}
