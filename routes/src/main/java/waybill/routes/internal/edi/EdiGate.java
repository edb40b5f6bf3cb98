package waybill.routes.internal.edi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.processor.DelegateAsyncProcessor;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.connectors.Surroundings;
import waybill.connectors.internal.BodyContent;
import waybill.connectors.internal.InputCauses;
import waybill.delivery.Handling;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.edi.internal.Acknowledgement;
import waybill.formats.edi.internal.EdiDetector;
import waybill.formats.edi.internal.EdiFile;
import waybill.formats.edi.internal.Fault;
import waybill.formats.edi.internal.Leniency;
import waybill.formats.edi.internal.Piece;
import waybill.formats.internal.CauseKind;

/** What a part of a split by {@code edi} passes before the split's steps, when it is made and at each retry. */
public final class EdiGate {
    /** Headers for the route. The last is only on an acknowledgement. */
    static final String PARTNER = "WaybillEdiPartner";

    static final String TYPE = "WaybillEdiType";
    static final String ACKNOWLEDGEMENT = "WaybillEdiAcknowledgement";

    private final Leniency leniency;
    private final Surroundings surroundings;

    EdiGate(Leniency leniency, Surroundings surroundings) {
        this.leniency = leniency;
        this.surroundings = surroundings;
    }

    /** Each route has its own, since one may pass an interchange on to another. */
    static BusinessKey keyOf(Exchange exchange, String key) {
        return BusinessKey.of("edi", requireNonNull(exchange.getFromRouteId()), key);
    }

    /** The split's steps, as a retry enters them. */
    public Processor before(Processor steps) {
        return new DelegateAsyncProcessor(steps) {
            @Override
            public boolean process(Exchange exchange, AsyncCallback callback) {
                try {
                    if (passesAgain(exchange)) {
                        return processor.process(exchange, callback);
                    }
                } catch (BadInputException e) {
                    Handlings.of(exchange).park(InputCauses.of(e), String.valueOf(e.getMessage()), "split");
                } catch (IOException | RuntimeException e) {
                    exchange.setException(e);
                }
                callback.done(true);
                return true;
            }
        };
    }

    boolean isLenient(String sender) {
        return leniency.covers(sender);
    }

    LocalDateTime now() {
        return LocalDateTime.now(surroundings.clock());
    }

    /** False for a duplicate. Throws if it is to be parked. */
    boolean passes(Exchange exchange, @Nullable String key, List<Fault> faults, String sender) throws IOException {
        Handling message = Handlings.of(exchange);
        if (key != null && !message.claim(keyOf(exchange, key))) {
            return false;
        }
        Admission.admit(exchange, faults, sender, leniency);
        if (message.origin().headers().containsKey(ACKNOWLEDGEMENT)) {
            exchange.getMessage()
                    .setBody(Overflow.bodyOf(
                            Acknowledgement.numbered(new BodyContent(message.body()), message::nextNumber, now())));
        }
        return true;
    }

    private boolean passesAgain(Exchange exchange) throws IOException {
        Handling message = Handlings.of(exchange);
        Provenance.hideIn(exchange);
        Provenance provenance = Provenance.of(message.origin().headers());
        Content body = new BodyContent(message.body());
        boolean unchanged = provenance.faultsApplyTo(message.body());
        if (unchanged || !EdiDetector.isEdi(body)) {
            return passes(
                    exchange,
                    provenance.key(),
                    unchanged ? provenance.faults() : List.of(),
                    message.origin().headers().getOrDefault(PARTNER, ""));
        }
        List<Fault> faults = new ArrayList<>();
        String sender = "";
        try (EdiFile file = new EdiFile(body, surroundings.bodies().xml().limits())) {
            int transactions = 0;
            for (Piece piece = file.next(); piece != null; piece = file.next()) {
                if (piece instanceof Piece.Leftover leftover) {
                    throw new BadInputException(CauseKind.BAD_EDI, Fault.reasonFor(leftover.faults(), sender));
                }
                if (piece instanceof Piece.Transaction transaction) {
                    if (++transactions > 1 && !message.origin().headers().containsKey(ACKNOWLEDGEMENT)) {
                        throw new BadInputException(
                                CauseKind.BAD_EDI,
                                "It stands for one transaction, and the corrected body has several."
                                        + " Retry it with only its own, or discard it and put the whole file in the inbox.");
                    }
                    faults.addAll(transaction.faults());
                    sender = transaction.interchange().sender();
                }
            }
        }
        return passes(exchange, provenance.key(), faults, sender);
    }
}
