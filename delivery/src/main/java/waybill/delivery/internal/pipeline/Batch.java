package waybill.delivery.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.delivery.Router;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.internal.staging.StagedLoad;
import waybill.delivery.record.Leg;
import waybill.delivery.record.Origin;
import waybill.delivery.record.Trace;
import waybill.delivery.work.OutageException;

/** Messages between their routes and their commit. Closing it without a commit drops all that they did. */
public final class Batch implements AutoCloseable {
    public final StagedLoad load;
    final List<Task> tasks = new ArrayList<>();
    final List<Outcome> outcomes = new ArrayList<>();

    /** How many tasks have been dealt with, with an outcome or without. */
    int taken;

    public @Nullable OutageException outage;

    private final Set<Handling> inHand;
    private RowChoice rowChoice = RowChoice.BY_EVIDENCE;
    private boolean onPurpose;

    /** The message that was last routed, whose keys go if its task gives no outcome. */
    private @Nullable Long lastRouted;

    Batch(StagedLoad load, Set<Handling> inHand) {
        this.load = load;
        this.inHand = inHand;
    }

    /** For the messages that are routed from here on. */
    public void choose(RowChoice choice, boolean whateverTheirKeys) {
        rowChoice = choice;
        onPurpose = whateverTheirKeys;
    }

    /** Returns the task's outcome, which is then one of the batch's. */
    Optional<Outcome> run(Task task) {
        lastRouted = null;
        Optional<Outcome> outcome = Optional.empty();
        try {
            outcome = task.run(this);
            return outcome;
        } finally {
            if (outcome.isPresent()) {
                tasks.add(task);
                outcomes.add(outcome.get());
            } else if (lastRouted != null) {
                load.rowKeys().drop(lastRouted);
            }
        }
    }

    public long nextId() {
        return load.nextId();
    }

    public Outcome route(Router router, MessageIdentity identity, Origin origin, Body body) {
        Handling handling = new Handling(identity, origin, body, load);
        handling.choose(rowChoice, onPurpose);
        lastRouted = identity.id();
        inHand.add(handling);
        try {
            router.route(handling);
            return handling.finish();
        } finally {
            inHand.remove(handling);
        }
    }

    /** Runs the stretch of a route that follows a wait, for a message that has done this much before. */
    public Outcome routeLeg(Router router, MessageIdentity identity, Trace earlier, Leg leg, Body body) {
        if (!earlier.tables().isEmpty()) {
            load.loadInOneTransaction(identity.id());
        }
        Origin first = earlier.origin();
        Origin origin = new Origin(
                first.source(),
                first.size(),
                first.checksum(),
                body.isText(),
                first.archived(),
                leg.headers(),
                leg.entry(),
                null,
                false);
        return route(router, identity, origin, body).after(earlier.onLeg(leg));
    }

    @Override
    public void close() {
        load.close();
    }
}
