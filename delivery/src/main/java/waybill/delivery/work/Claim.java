package waybill.delivery.work;

import java.nio.file.Path;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * One worker's hold on work that no other node may do meanwhile. A node that is taken for dead loses its claims without
 * knowing, so what it does outside the database must be {@linkplain #fenced fenced} or {@linkplain #confirm confirmed}.
 */
public interface Claim {
    /** For a bus that has no other nodes: all is granted. */
    Claim UNCONTESTED = new Claim() {
        @Override
        public Set<String> hold(Set<String> items) {
            return items;
        }

        @Override
        public void release() {
            // Nobody waits for it.
        }

        @Override
        public void confirm() {
            // It cannot be lost.
        }

        @Override
        public Path fenced(Path path) {
            return path;
        }

        @Override
        public Worker.Step whileBusy(BooleanSupplier hasWork, Worker.Step step) {
            return step;
        }
    };

    /** Returns those of the items that no other node holds. They replace what this claim held before. */
    Set<String> hold(Set<String> items);

    /** For work that is not divided into items. */
    default boolean hold() {
        return !hold(Set.of("")).isEmpty();
    }

    /** Does not fail: in an outage, the claim goes once the database is back. */
    void release();

    /** @throws OutageException if another node has taken the work over */
    void confirm();

    /** A path to the same file, by which every operation fails once another node has taken the work over. */
    Path fenced(Path path);

    /** Runs the step under this claim, and lets go of it when there is nothing to do or the step fails. */
    Worker.Step whileBusy(BooleanSupplier hasWork, Worker.Step step);
}
