package waybill.console.internal.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.connectors.internal.BodyContent;
import waybill.console.access.Role;
import waybill.console.api.Services;
import waybill.console.http.Call;
import waybill.console.http.Operation;
import waybill.console.http.Problem;
import waybill.delivery.Body;
import waybill.delivery.StoredBodies;
import waybill.delivery.internal.keys.Link;
import waybill.delivery.internal.messages.Parts;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Story;
import waybill.delivery.record.Trace;
import waybill.formats.Content;
import waybill.formats.edi.internal.AcknowledgementReader;
import waybill.formats.edi.internal.SegmentLines;
import waybill.routes.internal.documents.Document;
import waybill.routes.internal.documents.Documents;
import waybill.routes.internal.edi.Acknowledgements;

/** A message as the document that it is, with what answers it and what repeats or changes it. */
public final class DocumentApi {
    private static final int MOST_RELATED = 20;
    private static final int MOST_DIFFERENCES = 200;

    /**
     * @param message whose document it is: the one that was asked for, or the only part of that
     * @param problem why there may be no document
     * @param relatedCount of which only the newest are listed
     */
    public record Reading(
            MessageRecord message,
            @Nullable Document document,
            @Nullable String problem,
            List<Acknowledgement> acknowledgements,
            List<Related> related,
            long relatedCount) {}

    /** @param message it has been sent if this is delivered */
    public record Acknowledgement(MessageRecord message, String type, String partner, String verdict) {}

    /**
     * @param relation what the later of the two does: it {@code repeats}, {@code contradicts} or {@code changes} the earlier
     * @param message null once retention has removed it
     * @param differences the first of them; null unless both can be read as documents
     */
    public record Related(
            long id,
            String relation,
            boolean isEarlier,
            @Nullable MessageRecord message,
            @Nullable List<Document.Difference> differences,
            long differenceCount) {}

    /** Each is empty unless that body is EDI. Of a large one it has the first megabyte. */
    public record Segments(
            List<SegmentLines.Line> original, List<SegmentLines.Line> corrected, List<SegmentLines.Line> sent) {}

    private final Services bus;
    private final Messages messages;
    private final StoredBodies bodies;

    public DocumentApi(Services bus) {
        this.bus = bus;
        messages = new Messages(bus.database());
        bodies = new StoredBodies(bus.database(), bus.surroundings().home().archive());
    }

    public List<Operation> operations() {
        return List.of(
                Operation.of(
                        "GET /messages/{id}/document",
                        Role.VIEWER,
                        "The message as a document, with its acknowledgement, changes and duplicates",
                        Reading.class,
                        call -> reading(storyOf(messages, call))),
                Operation.of(
                        "GET /messages/{id}/segments",
                        Role.VIEWER,
                        "Its EDI, one segment a line",
                        Segments.class,
                        call -> segments(storyOf(messages, call))));
    }

    static Story storyOf(Messages messages, Call call) {
        return messages.story(call.id()).orElseThrow(() -> Problem.notFound("There is no message " + call.id() + "."));
    }

    private Reading reading(Story asked) throws IOException {
        Story story = onlyDocumentIn(asked);
        Documents.Reading own = read(story);
        List<Link.End> ends = Stream.concat(linksOf(story), story.equals(asked) ? Stream.empty() : linksOf(asked))
                .sorted(Comparator.comparingLong(Link.End::otherId))
                .toList();
        return new Reading(
                story.message(),
                own.document(),
                own.problem() == null ? null : Secrets.mask(own.problem()),
                acknowledgementsOf(story),
                ends.stream()
                        .skip(Math.max(0, ends.size() - MOST_RELATED))
                        .map(end -> related(end, own.document()))
                        .toList(),
                ends.size());
    }

    /** A file that holds one document stands for it, however it is packed and wrapped. */
    private Story onlyDocumentIn(Story story) {
        if (story.trace().parts() == 0
                || story.trace().parts() > 2
                || story.trace().file() != null) {
            return story;
        }
        List<Long> parts = new ArrayList<>();
        bus.database().read(sql -> {
            Parts.scan(sql, story.message().id(), 0, (id, part) -> Acknowledgements.isOne(part) || parts.add(id));
            return parts;
        });
        return parts.size() == 1
                ? messages.story(parts.get(0)).map(this::onlyDocumentIn).orElse(story)
                : story;
    }

    private Documents.Reading read(Story story) {
        Trace trace = story.trace();
        if (trace.parts() > 0 || Acknowledgements.isOne(trace)) {
            return Documents.Reading.NONE;
        }
        long id = story.message().id();
        return bodies.corrected(id)
                .or(() -> bodies.original(id, trace.origin()))
                .map(body -> bus.routes().current().documents().read(story.message(), trace.origin(), body))
                .orElse(Documents.Reading.NONE);
    }

    /** A duplicate that was known by its bytes has no link, and is a child of the first. */
    private Stream<Link.End> linksOf(Story story) {
        Map<Long, Link.End> ends = new HashMap<>();
        MessageRecord message = story.message();
        if (message.parentId() != null && isRepeat(message)) {
            ends.put(message.parentId(), new Link.End(Link.Kind.REPEATS, message.parentId(), true));
        }
        story.children().stream()
                .filter(this::isRepeat)
                .forEach(child -> ends.put(child.id(), new Link.End(Link.Kind.REPEATS, child.id(), false)));
        story.events().forEach(event -> Link.endOf(event).ifPresent(end -> ends.put(end.otherId(), end)));
        return ends.values().stream();
    }

    private boolean isRepeat(MessageRecord child) {
        return child.state() == MessageState.DUPLICATE
                && !Parts.isPart(bus.database().read(sql -> Messages.trace(sql, child.id())));
    }

    private Related related(Link.End end, @Nullable Document own) {
        Optional<Story> other = messages.story(end.otherId());
        Document theirs = own == null
                ? null
                : other.map(story -> read(onlyDocumentIn(story)).document()).orElse(null);
        List<Document.Difference> differences = own == null || theirs == null
                ? null
                : end.otherIsEarlier() ? own.differencesFrom(theirs) : theirs.differencesFrom(own);
        return new Related(
                end.otherId(),
                end.kind().name().toLowerCase(Locale.ROOT),
                end.otherIsEarlier(),
                other.map(Story::message).orElse(null),
                differences == null
                        ? null
                        : differences.stream().limit(MOST_DIFFERENCES).toList(),
                differences == null ? 0 : differences.size());
    }

    private List<Acknowledgement> acknowledgementsOf(Story story) throws IOException {
        List<Acknowledgement> all = new ArrayList<>();
        for (Acknowledgements.Found found :
                bus.database().read(sql -> Acknowledgements.of(sql, story.message(), story.trace()))) {
            Optional<Content> text = bodies.corrected(found.id())
                    .or(() -> bodies.original(found.id(), found.origin()))
                    .filter(body -> body.size() > 0)
                    .map(BodyContent::new);
            Optional<Content> about = found.ofOne()
                    ? bodies.original(story.message().id(), story.trace().origin())
                            .map(BodyContent::new)
                    : Optional.empty();
            String verdict = text.isEmpty()
                    ? "unknown"
                    : about.isPresent()
                            ? AcknowledgementReader.verdict(text.get(), about.get())
                            : AcknowledgementReader.verdict(text.get());
            messages.find(found.id())
                    .ifPresent(
                            message -> all.add(new Acknowledgement(message, found.type(), found.partner(), verdict)));
        }
        return all;
    }

    private Segments segments(Story story) throws IOException {
        long id = story.message().id();
        return new Segments(
                linesOf(bodies.original(id, story.trace().origin())),
                linesOf(bodies.leg(id)
                        .filter(body -> story.trace().leg() != null)
                        .or(() -> bodies.corrected(id))),
                linesOf(bodies.sent(id)));
    }

    private static List<SegmentLines.Line> linesOf(Optional<Body> body) throws IOException {
        return body.isEmpty()
                ? List.of()
                : SegmentLines.of(new BodyContent(body.get())).stream()
                        .map(line ->
                                new SegmentLines.Line(Secrets.maskDocument(line.text()), line.line(), line.number()))
                        .toList();
    }
}
