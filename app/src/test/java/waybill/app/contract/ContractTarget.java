package waybill.app.contract;

import java.util.List;
import java.util.stream.Stream;
import waybill.app.bus.Bus;
import waybill.app.fixtures.InProcess;
import waybill.delivery.Boundary;

/** A target that the delivery contract is tried on. */
public interface ContractTarget {
    List<Boundary> INTAKE =
            List.of(Boundary.TAKEN, Boundary.ROUTED, Boundary.WRITTEN, Boundary.COMMITTED, Boundary.ACKNOWLEDGED);

    String uri();

    /** Adds what the route needs to the home and its settings, before the bus starts. */
    default void configure(InProcess waybill) throws Exception {}

    default List<Boundary> boundaries() {
        return Stream.concat(INTAKE.stream(), Stream.of(Boundary.SENDING, Boundary.SENT))
                .toList();
    }

    /** What has arrived since the last call. A target that is at least once leaves out repeats of a key that it has seen. */
    List<String> take(InProcess waybill, Bus bus) throws Exception;
}
