package waybill.delivery;

import waybill.delivery.work.OutageException;

/** Runs messages through one route. */
@FunctionalInterface
public interface Router {
    /**
     * Adds the message's rows and sends to the handling, or parks it there.
     *
     * @throws OutageException if something that the route needs is down
     */
    void route(Handling handling);
}
