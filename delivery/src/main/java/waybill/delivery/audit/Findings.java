package waybill.delivery.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts every finding, and keeps as many as a person can act on. */
final class Findings {
    private static final int MOST_LISTED = 1_000;

    private final List<AuditReport.Finding> listed = new ArrayList<>();
    private long count;

    void add(@Nullable Long messageId, @Nullable String name, String problem) {
        if (count++ < MOST_LISTED) {
            listed.add(new AuditReport.Finding(messageId, name, problem));
        }
    }

    long count() {
        return count;
    }

    List<AuditReport.Finding> listed() {
        return listed;
    }
}
