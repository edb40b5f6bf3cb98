package waybill.delivery.internal.pipeline;

import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import waybill.delivery.Boundary;
import waybill.delivery.Handling;
import waybill.delivery.Tally;
import waybill.delivery.internal.WriteLock;
import waybill.delivery.internal.commit.BatchWriter;
import waybill.delivery.internal.effects.EffectBuffer;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.TraceTexts;
import waybill.delivery.internal.staging.ChunkLoader;
import waybill.delivery.store.Database;
import waybill.delivery.work.OutageException;

/** Routes a batch of messages and commits it. Every message takes this way, whether it is new, resumed or retried. */
public final class BatchRunner {
    /** A batch is cut short when its effects hold this much memory. */
    private static final long BATCH_WEIGHT = 4 * EffectBuffer.CHUNK_WEIGHT;

    private final Set<Handling> inHand = ConcurrentHashMap.newKeySet();
    private final Database database;
    private final Clock clock;
    private final Tally tally;
    private final ChunkLoader loader;
    private final Consumer<Set<String>> relay;

    /** @param relay told of the targets that have new outbox entries */
    public BatchRunner(Database database, Clock clock, Tally tally, ChunkLoader loader, Consumer<Set<String>> relay) {
        this.database = database;
        this.clock = clock;
        this.tally = tally;
        this.loader = loader;
        this.relay = relay;
    }

    /**
     * Runs the tasks in order, until the batch is full or one meets an outage. Those before an outage may have called a
     * partner, and must not do so again at every try, so they are kept. The caller commits the batch, and closes it.
     *
     * @param onProgress told whenever a large message has staged a chunk
     * @throws OutageException if it leaves nothing to commit
     */
    public Batch route(List<? extends Task> tasks, Runnable onProgress) {
        Batch batch = new Batch(loader.newLoad(onProgress), inHand);
        try {
            long weight = 0;
            for (; batch.taken < tasks.size() && weight < BATCH_WEIGHT; batch.taken++) {
                Task task = tasks.get(batch.taken);
                try {
                    weight += batch.run(task).map(Outcome::weight).orElse(0L);
                } catch (OutageException e) {
                    batch.outage = e;
                    if (!task.stepBack()) {
                        break;
                    }
                }
            }
            if (!batch.outcomes.isEmpty()) {
                Boundary.ROUTED.reached();
            } else if (batch.outage != null) {
                throw batch.outage;
            }
            return batch;
        } catch (RuntimeException | Error e) {
            batch.close();
            throw e;
        }
    }

    /** One transaction, and so one disk sync, for all that the batch has done. */
    void commit(Batch batch, WriteLock lock) {
        if (batch.outcomes.isEmpty()) {
            return;
        }
        TraceTexts traces = new TraceTexts(batch.outcomes);
        batch.load.awaitStaged();
        BatchWriter committed = database.write(lock, sql -> {
            BatchWriter writer = new BatchWriter(sql, clock.instant());
            for (Task task : batch.tasks) {
                task.makeWay(sql, writer.states());
            }
            batch.load.dropUnfinished(sql);
            batch.load.rowKeys().commit(sql);
            writer.write(batch.outcomes, traces, batch.load.rowKeys()::reliedOnBy);
            batch.load.commit(sql, writer.states());
            Boundary.WRITTEN.reached();
            return writer;
        });
        Boundary.COMMITTED.reached();
        tally.add(committed.written());
        relay.accept(committed.targets());
        batch.tasks.forEach(Task::committed);
    }

    /**
     * For messages that have no source to acknowledge. Returns how many of the tasks fitted in the batch.
     *
     * @throws OutageException if one met an outage, once the others are committed
     */
    public int routeAndCommit(List<? extends Task> tasks) {
        try (Batch batch = route(tasks, () -> {})) {
            commit(batch, WriteLock.RECORD);
            if (batch.outage != null) {
                throw batch.outage;
            }
            return batch.taken;
        }
    }

    /** The messages that are in their routes. */
    public Set<Handling> inHand() {
        return inHand;
    }

    public Database database() {
        return database;
    }

    public Clock clock() {
        return clock;
    }

    public Tally tally() {
        return tally;
    }
}
