package waybill.delivery.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts every finding, keeps as many as a person can act on, and says what was compared and what was not. */
final class Findings {
    private static final int MOST_LISTED = 1_000;

    private final List<AuditReport.Finding> listed = new ArrayList<>();
    final List<String> compared = new ArrayList<>();
    final List<String> notCompared = new ArrayList<>();
    private long count;

    void add(@Nullable Long messageId, @Nullable String name, String problem) {
        if (count++ < MOST_LISTED) {
            listed.add(new AuditReport.Finding(messageId, name, problem));
        }
    }

    void compared(String what) {
        compared.add(what);
    }

    void notCompared(String what) {
        notCompared.add(what);
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    long count() {
        return count;
    }

    List<AuditReport.Finding> listed() {
        return listed;
    }
}
