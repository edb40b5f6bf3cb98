package waybill.app.contract;

import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.delivery.Boundary;

/** A source that the delivery contract is tried on. */
public interface ContractSource {
    String uri();

    /** Adds what the route needs to the home and its settings, before the bus starts. */
    default void configure(InProcess waybill) throws Exception {}

    /** How often a message passes this boundary before it reaches the part that is on trial. */
    default int passesBefore(Boundary boundary) {
        return 0;
    }

    void offer(InProcess waybill, Bus bus, String text) throws Exception;
}
