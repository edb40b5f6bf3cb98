package waybill.console.internal.layouts;

import java.util.Optional;
import waybill.connectors.internal.BodyContent;
import waybill.console.api.Services;
import waybill.console.http.Problem;
import waybill.delivery.Body;
import waybill.delivery.StoredBodies;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.Messages;
import waybill.delivery.record.Trace;
import waybill.formats.Content;

/** A message with the body that a retry would run. */
record RecordedFile(MessageRecord message, Trace trace, Body body) {
    static RecordedFile require(Services bus, long id) {
        return find(bus, id)
                .orElseThrow(
                        () -> Problem.notFound("There is no message " + id + ", or its bytes are no longer kept."));
    }

    static Optional<RecordedFile> find(Services bus, long id) {
        StoredBodies bodies =
                new StoredBodies(bus.database(), bus.surroundings().home().archive());
        return new Messages(bus.database())
                .story(id)
                .flatMap(story -> bodies.corrected(id)
                        .or(() -> bodies.original(id, story.trace().origin()))
                        .map(body -> new RecordedFile(story.message(), story.trace(), body)));
    }

    /** Whether it is a rejected row, which is read by the format of its file. */
    boolean isRow() {
        return trace.origin().headers().containsKey("WaybillLayout");
    }

    Content content() {
        return new BodyContent(body);
    }
}
