package waybill.routes.internal.edi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.InputCauses;
import waybill.delivery.Body;
import waybill.delivery.Handling;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.edi.internal.Acknowledgement;
import waybill.formats.edi.internal.Fault;
import waybill.formats.edi.internal.Interchange;
import waybill.formats.edi.internal.Piece;

/** The body of one exchange of a split by {@code edi}, until it has become a message. Parts must be run in their order. */
public final class EdiPart {

    private final Piece piece;
    private final @Nullable Receipt receipt;
    private final int number;

    /** Among the parts of its interchange, from 0. */
    private final int place;

    private final EdiGate gate;
    private Provenance provenance = new Provenance(null, "", List.of());

    /** @param receipt null for text outside any interchange */
    EdiPart(Piece piece, @Nullable Receipt receipt, int number, int place, EdiGate gate) {
        this.place = place;
        this.piece = piece;
        this.receipt = receipt;
        this.number = number;
        this.gate = gate;
    }

    /** Makes the message, and gives the exchange its body and headers. Null if it turns out that no acknowledgement is due. */
    public @Nullable Handling begin(Exchange exchange, Handling whole, Map<String, String> headers, String entry)
            throws IOException {
        String name = whole.name() + "#" + number;
        Body body;
        List<Fault> faults = List.of();
        String key = null;
        if (piece instanceof Piece.Transaction transaction) {
            body = bodyOf(transaction.text());
            faults = transaction.faults();
            key = transaction.interchange().digest() + " " + (transaction.index() + 1);
            headers.put(EdiGate.TYPE, transaction.type());
        } else if (piece instanceof Piece.Leftover leftover) {
            body = bodyOf(leftover.text());
            faults = leftover.faults();
        } else {
            Interchange interchange = requireNonNull(receipt).interchange();
            Acknowledgement acknowledgement = requireNonNull(receipt.acknowledgement());
            try {
                body = acknowledgement.finish().map(Overflow::bodyOf).orElse(null);
            } catch (BadInputException e) {
                body = Body.EMPTY;
                faults = List.of(
                        new Fault(Fault.Kind.BROKEN, "The interchange cannot be acknowledged: " + e.getMessage()));
            }
            if (body == null) {
                return null;
            }
            key = acknowledgementKey(interchange.digest());
            name = String.join(
                            "-",
                            acknowledgement.type(),
                            plain(interchange.sender()),
                            plain(interchange.control()),
                            whole.id() + "." + number)
                    + ".edi";
            headers.put(EdiGate.TYPE, acknowledgement.type());
            headers.put(EdiGate.ACKNOWLEDGEMENT, "true");
        }
        if (receipt != null) {
            headers.put(EdiGate.PARTNER, receipt.interchange().sender());
        }
        headers.forEach(exchange.getMessage()::setHeader);
        exchange.getMessage().setBody(body);
        provenance = new Provenance(key, body.checksum(), faults);
        provenance.addTo(headers);
        return whole.beginPart(name, body, headers, entry);
    }

    /** Whether the split's steps are to run. If not, it has been parked or is a duplicate. */
    public boolean enters(Exchange exchange, Handling part) throws IOException {
        if (receipt == null || receipt.repeats() == null) {
            try {
                return gate.passes(
                        exchange,
                        provenance.key(),
                        provenance.faults(),
                        receipt == null ? "" : receipt.interchange().sender());
            } catch (BadInputException e) {
                part.park(InputCauses.of(e), String.valueOf(e.getMessage()), "split");
                return false;
            }
        }
        String key = provenance.key();
        Optional<Long> delivered = key == null ? Optional.empty() : part.deliveredAs(EdiGate.keyOf(exchange, key));
        part.duplicateOf(delivered.orElse(receipt.firstOfPart(place)));
        return false;
    }

    /** Tells the acknowledgement how it has ended. */
    public void end(Exchange exchange, Handling part) {
        if (receipt == null) {
            return;
        }
        receipt.remember(part.id());
        Acknowledgement acknowledgement = receipt.acknowledgement();
        if (acknowledgement != null && piece instanceof Piece.Transaction transaction) {
            acknowledgement.add(transaction, resultOf(exchange, part.parkReason()));
        } else if (acknowledgement != null && piece instanceof Piece.Leftover leftover) {
            acknowledgement.add(leftover);
        }
    }

    static String acknowledgementKey(String digest) {
        return digest + " acknowledgement";
    }

    private static Acknowledgement.Result resultOf(Exchange exchange, @Nullable String parkReason) {
        if (parkReason == null
                || Admission.of(exchange).filter(Admission::isAccepted).isPresent()) {
            return Acknowledgement.Result.ACCEPTED;
        }
        // Which types are taken is up to the route, so only its reason can tell.
        return parkReason.toLowerCase(Locale.ROOT).contains("no stylesheet")
                ? Acknowledgement.Result.UNSUPPORTED
                : Acknowledgement.Result.REJECTED;
    }

    private static Body bodyOf(Content text) throws IOException {
        try (InputStream in = text.open()) {
            return Body.of(in.readAllBytes(), text.isText());
        }
    }

    private static String plain(String id) {
        return id.substring(0, Math.min(id.length(), 35)).replaceAll("[^\\w.]", "_");
    }
}
