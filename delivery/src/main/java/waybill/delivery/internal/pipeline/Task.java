package waybill.delivery.internal.pipeline;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;
import waybill.delivery.internal.effects.Outcome;
import waybill.delivery.internal.messages.MessageStates;
import waybill.delivery.store.Sql;
import waybill.delivery.work.OutageException;

/** One message for the {@link BatchRunner}: one that has arrived, one whose wait is over, or one that a person runs again. */
public interface Task {
    /**
     * Decides what becomes of the message, mostly by {@link Batch#route}. Empty if there is nothing to commit.
     *
     * @throws OutageException if something is down. What the run has staged is dropped
     */
    Optional<Outcome> run(Batch batch);

    /** Called after an outage. Returns whether the messages behind this one may overtake it. */
    default boolean stepBack() {
        return false;
    }

    /** Called in the batch's transaction, before any outcome is written. An exception rolls the whole batch back. */
    default void makeWay(Sql sql, MessageStates states) throws SQLException, IOException {}

    /** Called once the outcome is on disk. */
    default void committed() {}
}
