package waybill.routes.internal.edi;

import java.util.List;
import java.util.Optional;
import org.apache.camel.Exchange;
import waybill.connectors.Handlings;
import waybill.formats.edi.internal.Fault;
import waybill.formats.edi.internal.Leniency;

/** A transaction that its split has let in, for the steps that follow. Copies of the exchange share it. */
final class Admission {
    private static final String PROPERTY = "WaybillEdiAdmission";

    private final Leniency leniency;
    private volatile boolean accepted;

    private Admission(Leniency leniency) {
        this.leniency = leniency;
    }

    /** Refuses the message for its faults, or notes them. */
    static void admit(Exchange exchange, List<Fault> faults, String sender, Leniency leniency) {
        leniency.judge(faults, sender).forEach(Handlings.of(exchange)::note);
        exchange.setProperty(PROPERTY, new Admission(leniency));
    }

    static Optional<Admission> of(Exchange exchange) {
        return Optional.ofNullable((Admission) exchange.getProperty(PROPERTY));
    }

    Leniency leniency() {
        return leniency;
    }

    /** From here on it counts as accepted, even if it is parked. */
    void accept() {
        accepted = true;
    }

    boolean isAccepted() {
        return accepted;
    }
}
