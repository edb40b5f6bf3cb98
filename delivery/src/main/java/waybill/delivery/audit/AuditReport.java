package waybill.delivery.audit;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;

/**
 * The result of an audit.
 *
 * @param tables what the record says that each table was given; the findings say where it holds something else
 * @param findingCount all that were found, of which {@code findings} lists the first
 * @param compared what was compared with evidence from outside the record, a sentence each
 * @param notCompared what could not be, and why
 */
public record AuditReport(
        boolean agrees,
        long received,
        Map<MessageState, Long> states,
        List<Trace.TableTotals> tables,
        Map<String, Long> sends,
        long findingCount,
        List<Finding> findings,
        List<String> compared,
        List<String> notCompared) {
    public AuditReport(
            boolean agrees,
            long received,
            Map<MessageState, Long> states,
            List<Trace.TableTotals> tables,
            Map<String, Long> sends,
            long findingCount,
            List<Finding> findings) {
        this(agrees, received, states, tables, sends, findingCount, findings, List.of(), List.of());
    }

    /** @param messageId null for rows that name no message */
    public record Finding(
            @Nullable Long messageId, @Nullable String name, String problem) {}
}
