package waybill.delivery.internal.collecting;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;
import waybill.delivery.Body;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.effects.MessageIdentity;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.groups.MemberStore;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.internal.pipeline.Batch;
import waybill.delivery.internal.pipeline.BatchRunner;
import waybill.delivery.internal.pipeline.Task;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Origin;
import waybill.delivery.store.Sql;

/** The new message that a group becomes. Its commit closes the group's members. */
final class OutputTask implements Task {
    private final BatchRunner runner;
    private final String stepName;
    private final Holder.Step step;
    private final Holder.Output output;
    private final Runnable onCommit;
    private long id;

    OutputTask(BatchRunner runner, String stepName, Holder.Step step, Holder.Output output, Runnable onCommit) {
        this.runner = runner;
        this.stepName = stepName;
        this.step = step;
        this.output = output;
        this.onCommit = onCommit;
    }

    @Override
    public void committed() {
        onCommit.run();
    }

    /** The holder's groups are no longer those of the record. */
    static final class StaleException extends RuntimeException {}

    @Override
    public Optional<Outcome> run(Batch batch) {
        if (!runner.database().read(sql -> MemberStore.areOpen(sql, output.members()))) {
            throw new StaleException();
        }
        id = batch.nextId();
        Body body = output.body();
        MessageIdentity identity = new MessageIdentity(
                id, step.route(), output.name(), null, null, runner.clock().millis(), 1);
        Origin origin = new Origin(
                "the step " + stepName,
                body.size(),
                body.checksum(),
                body.isText(),
                null,
                output.headers(),
                output.entry(),
                null,
                false);
        if (output.state() == MessageState.PARKED) {
            return Optional.of(
                    Outcome.refused(identity, ParkCause.STEP_FAILED, requireNonNull(output.reason()), origin, body));
        }
        return Optional.of(
                output.state() == MessageState.DELIVERED
                        ? batch.route(step.router(), identity, origin, body)
                        : Outcome.unrouted(identity, output.state(), requireNonNull(output.reason()), origin, body));
    }

    @Override
    public void makeWay(Sql sql, MessageStates states) throws SQLException, IOException {
        if (!MemberStore.areOpen(sql, output.members())) {
            throw new StaleException();
        }
        MemberStore.close(sql, output.members(), id, runner.clock().instant());
    }
}
