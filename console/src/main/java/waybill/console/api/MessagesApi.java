package waybill.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.connectors.FileNames;
import waybill.connectors.Secrets;
import waybill.console.access.Role;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.Body;
import waybill.delivery.Parking;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Story;
import waybill.delivery.work.Causes;
import waybill.delivery.work.OutageException;
import waybill.formats.xml.XmlEncoding;

/** Finding one message, and acting on it. */
public final class MessagesApi {
    private static final int PREVIEW_BYTES = 1 << 20;

    /** @param next the {@code before} of the next page; null on the last */
    public record Page(List<MessageRecord> items, @Nullable Long next) {}

    /** @param editable whether the text is all of the body, read without loss, so that it can be corrected and sent back */
    public record BodyText(String text, long size, boolean truncated, boolean binary, boolean editable) {}

    /** @param sent null if the route sent the original unchanged, or sent nothing */
    public record BodyTexts(
            @Nullable BodyText original,
            @Nullable BodyText corrected,
            @Nullable BodyText sent) {}

    public record Discard(@Nullable String reason) {}

    private final Services bus;

    public MessagesApi(Services bus) {
        this.bus = bus;
    }

    public List<Operation> operations() {
        return Stream.concat(new HistoryApi(bus).operations().stream(), onOne().stream())
                .toList();
    }

    private List<Operation> onOne() {
        return List.of(
                Operation.of(
                        "GET /messages/{id}",
                        Role.VIEWER,
                        "The story of a message",
                        StoryView.class,
                        call -> StoryView.of(story(call.id()))),
                Operation.of(
                        "GET /messages/{id}/bodies",
                        Role.VIEWER,
                        "Its body before and after, as text with secrets masked",
                        BodyTexts.class,
                        this::bodies),
                Operation.of(
                        "GET /messages/{id}/original",
                        Role.OPERATOR,
                        "Download its original bytes",
                        byte[].class,
                        this::download),
                Operation.of(
                                "POST /messages/{id}/retry",
                                Role.OPERATOR,
                                "Run a parked message again; a request body corrects it",
                                StoryView.class,
                                this::retry)
                        .with("duplicate", "true delivers a duplicate on purpose")
                        .with("rows", "new loads only the rows that are not loaded yet; all loads every row")
                        .taking(byte[].class),
                Operation.of(
                                "POST /messages/{id}/discard",
                                Role.OPERATOR,
                                "Give up on a parked message",
                                StoryView.class,
                                this::discard)
                        .taking(Discard.class),
                Operation.of(
                                "POST /messages/{id}/park",
                                Role.OPERATOR,
                                "Park a message whose send keeps failing, so that those behind it go on",
                                StoryView.class,
                                this::park)
                        .taking(Discard.class),
                Operation.of(
                        "POST /messages/{id}/replay",
                        Role.OPERATOR,
                        "Deliver a delivered message once more, as a new one",
                        StoryView.class,
                        call -> StoryView.of(story(bus.parking()
                                .replay(
                                        story(call.id()).message().id(),
                                        call.user().name())))));
    }

    static String reasonOrNone(@Nullable String reason) {
        return reason == null || reason.isBlank()
                ? "no reason was given"
                : reason.substring(0, Math.min(reason.length(), 2_000));
    }

    private Story story(long id) {
        return bus.messages().story(id).orElseThrow(() -> Problem.notFound("There is no message " + id + "."));
    }

    private BodyTexts bodies(Call call) {
        long id = call.id();
        StoredBodies stored = bus.bodies();
        return new BodyTexts(
                stored.original(id, story(id).trace().origin())
                        .map(MessagesApi::preview)
                        .orElse(null),
                stored.leg(id)
                        .filter(body -> story(id).trace().leg() != null)
                        .or(() -> stored.corrected(id))
                        .map(MessagesApi::preview)
                        .orElse(null),
                stored.sent(id).map(MessagesApi::preview).orElse(null));
    }

    private static BodyText preview(Body body) {
        try (InputStream in = body.open()) {
            byte[] start = in.readNBytes(PREVIEW_BYTES);
            String text = XmlEncoding.decodeForDisplay(start, body.isText());
            boolean binary = text.indexOf(0) >= 0;
            boolean truncated = start.length < body.size();
            String shown = binary ? "" : Secrets.maskDocument(text);
            return new BodyText(
                    shown,
                    body.size(),
                    truncated,
                    binary,
                    shown.equals(text) && !truncated && text.indexOf('\uFFFD') < 0);
        } catch (IOException e) {
            throw new OutageException(Causes.describe(e), e);
        }
    }

    private @Nullable Object download(Call call) throws IOException {
        Story story = story(call.id());
        Body body = bus.bodies()
                .original(call.id(), story.trace().origin())
                .orElseThrow(() -> Problem.notFound("Its file is no longer in the archive."));
        String name = URLEncoder.encode(FileNames.safe(story.message().name(), 200), UTF_8)
                .replace("+", "%20");
        call.http()
                .contentType("application/octet-stream")
                .header("Content-Disposition", "attachment; filename*=UTF-8''" + name)
                .result(body.open());
        return null;
    }

    private StoryView retry(Call call) throws IOException {
        long id = story(call.id()).message().id();
        boolean duplicate = call.query("duplicate").filter("true"::equals).isPresent();
        RowChoice rows = RowChoice.named(call.query("rows").orElse(""))
                .orElseThrow(() -> Problem.badRequest("rows is new or all."));
        Parking.Retried retried = bus.withBody(
                call,
                body -> bus.parking()
                        .retry(
                                List.of(id),
                                new Parking.Retry(
                                        call.user().name(), isNoCorrection(body) ? null : body, duplicate, rows)));
        if (!retried.refusals().isEmpty()) {
            throw new Problem(409, retried.refusals().get(0));
        }
        return StoryView.of(story(id));
    }

    /** Many clients send {@code {}} with every POST. */
    private static boolean isNoCorrection(Body body) {
        return body.size() < 10 && new String(body.bytes(), UTF_8).strip().matches("(\\{})?");
    }

    private StoryView park(Call call) throws IOException {
        long id = story(call.id()).message().id();
        Parking.park(
                bus.database(),
                id,
                bus.event(call, "parked", reasonOrNone(call.json(Discard.class).reason())));
        return StoryView.of(story(id));
    }

    private StoryView discard(Call call) throws IOException {
        long id = story(call.id()).message().id();
        Parking.discard(
                bus.database(),
                List.of(id),
                bus.event(
                        call, "discarded", reasonOrNone(call.json(Discard.class).reason())));
        return StoryView.of(story(id));
    }
}
