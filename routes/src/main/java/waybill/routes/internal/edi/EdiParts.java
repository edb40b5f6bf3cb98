package waybill.routes.internal.edi;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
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

    /** By the digests of the interchanges that stand in the file more than once. */
    private final Map<String, List<Long>> firstParts = new HashMap<>();

    private @Nullable Receipt receipt;
    private @Nullable EdiPart next;
    private int number;
    private int place;

    EdiParts(EdiFile file, Exchange exchange, EdiGate gate) {
        this.file = file;
        this.exchange = exchange;
        this.message = Handlings.of(exchange);
        this.gate = gate;
        file.digests().stream()
                .filter(digest -> !seen.add(digest))
                .forEach(digest -> firstParts.put(digest, new ArrayList<>()));
        seen.clear();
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
                Receipt shared = piece.within().map(this::receiptOf).orElse(null);
                if (!(piece instanceof Piece.End) || requireNonNull(shared).acknowledgement() != null) {
                    next = new EdiPart(piece, shared, ++number, shared == null ? 0 : place++, gate);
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

    private Receipt receiptOf(Interchange interchange) {
        if (receipt == null || receipt.interchange().index() != interchange.index()) {
            boolean again = !seen.add(interchange.digest());
            Optional<Long> first = firstOf(interchange.digest());
            Long repeats = again
                    ? Long.valueOf(first.orElse(message.id()))
                    : message.isOnPurpose() ? null : first.orElse(null);
            receipt = new Receipt(
                    interchange,
                    repeats,
                    again || first.isPresent()
                            ? null
                            : Acknowledgement.of(interchange, gate.isLenient(interchange.sender()), gate.now()),
                    firstParts.get(interchange.digest()));
            place = 0;
        }
        return receipt;
    }

    /** The file that held only this interchange, or else its acknowledgement. */
    private Optional<Long> firstOf(String digest) {
        return message.deliveredAs(EdiGate.keyOf(exchange, digest))
                .or(() -> message.deliveredAs(EdiGate.keyOf(exchange, EdiPart.acknowledgementKey(digest))));
    }
}
