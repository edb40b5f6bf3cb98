package waybill.routes.internal.edi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.Handlings;
import waybill.delivery.Handling;
import waybill.formats.edi.internal.Acknowledgement;
import waybill.formats.edi.internal.EdiFile;
import waybill.formats.edi.internal.Interchange;
import waybill.formats.edi.internal.Piece;

/** The parts of one file: its transactions and leftovers, and after each new interchange its acknowledgement. */
final class EdiParts implements Iterator<EdiPart> {
    private final EdiFile file;
    private final Exchange exchange;
    private final Handling message;
    private final EdiGate gate;
    private final Set<String> seen = new HashSet<>();
    private EdiPart.@Nullable Receipt receipt;
    private @Nullable EdiPart next;
    private int number;

    EdiParts(EdiFile file, Exchange exchange, EdiGate gate) {
        this.file = file;
        this.exchange = exchange;
        this.message = Handlings.of(exchange);
        this.gate = gate;
    }

    /** Makes the message a duplicate if it holds nothing but repeats. Otherwise the commit may yet find it to be one. */
    boolean endsAsDuplicate() {
        if (file.hasStrayText()) {
            return false;
        }
        if (!message.isOnPurpose()
                && file.digests().stream().allMatch(digest -> firstOf(digest).isPresent())) {
            message.duplicateOf(firstOf(file.digests().get(0)).orElseThrow());
            return true;
        }
        return !message.claim(EdiGate.keyOf(exchange, file.digest()));
    }

    @Override
    public boolean hasNext() {
        try {
            while (next == null) {
                Piece piece = file.next();
                if (piece == null) {
                    return false;
                }
                EdiPart.Receipt shared = piece.within().map(this::receiptOf).orElse(null);
                if (!(piece instanceof Piece.End) || requireNonNull(shared).acknowledgement() != null) {
                    next = new EdiPart(piece, shared, ++number, gate);
                }
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public EdiPart next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        EdiPart part = requireNonNull(next);
        next = null;
        return part;
    }

    private EdiPart.Receipt receiptOf(Interchange interchange) {
        if (receipt == null || receipt.interchange().index() != interchange.index()) {
            boolean again = !seen.add(interchange.digest());
            Optional<Long> first = firstOf(interchange.digest());
            Long repeats = again
                    ? Long.valueOf(first.orElse(message.id()))
                    : message.isOnPurpose() ? null : first.orElse(null);
            receipt = new EdiPart.Receipt(
                    interchange,
                    repeats,
                    again || first.isPresent()
                            ? null
                            : Acknowledgement.of(interchange, gate.isLenient(interchange.sender()), gate.now()));
        }
        return receipt;
    }

    /** The file that held only this interchange, or else its acknowledgement. */
    private Optional<Long> firstOf(String digest) {
        return message.deliveredAs(EdiGate.keyOf(exchange, digest))
                .or(() -> message.deliveredAs(EdiGate.keyOf(exchange, EdiPart.acknowledgementKey(digest))));
    }
}
