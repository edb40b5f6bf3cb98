package waybill.console.api;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Secrets;
import waybill.delivery.record.Event;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Story;
import waybill.delivery.record.Trace;

/** One message with all that is known about it, as scripts and pages get it. */
public record StoryView(
        long id,
        String route,
        String name,
        MessageState state,
        @Nullable String reason,
        @Nullable String failedStep,
        @Nullable Long parentId,
        Instant receivedAt,
        @Nullable Instant finishedAt,
        int attempts,
        @Nullable String version,
        String source,
        long size,
        @Nullable String checksum,
        @Nullable String archived,
        Map<String, String> headers,
        Map<String, List<String>> keys,
        List<Trace.Rule> rules,
        List<String> notes,
        List<Trace.TableTotals> tables,
        Map<String, Long> sends,
        Trace.@Nullable TableFile file,
        long parts,
        List<Event> events,
        List<MessageRecord> children,
        Map<MessageState, Long> childCounts,
        Map<String, Long> unsent,
        long chunks,
        long unloadedChunks,
        boolean held) {

    public static StoryView of(Story story) {
        MessageRecord message = story.message();
        Trace trace = story.trace();
        Origin origin = trace.origin();
        return new StoryView(
                message.id(),
                message.route(),
                message.name(),
                message.state(),
                message.reason(),
                trace.failedStep(),
                message.parentId(),
                message.receivedAt(),
                message.finishedAt(),
                message.attempts(),
                trace.version(),
                origin.source(),
                origin.size(),
                origin.checksum(),
                origin.archived(),
                Secrets.maskHeaders(origin.headers()),
                trace.keys(),
                trace.rules(),
                trace.notes(),
                trace.tables(),
                trace.sends(),
                trace.file(),
                trace.parts(),
                story.events(),
                story.children(),
                story.childCounts(),
                story.unsent(),
                trace.chunks(),
                story.unloadedChunks(),
                trace.held());
    }
}
