package waybill.app;

import waybill.app.bus.Bus;

/** A source that the delivery contract is tried on. */
interface ContractSource {
    String uri();

    /** Adds what the route needs to the home and its settings, before the bus starts. */
    default void configure(InProcess waybill) throws Exception {}

    void offer(InProcess waybill, Bus bus, String text) throws Exception;
}
