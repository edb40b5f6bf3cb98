package waybill.formats.edi.internal;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.internal.CauseKind;

/**
 * The 997s or the CONTRL for one interchange, written as the results of its transactions come in. Its control numbers are zeros
 * until it is {@link #numbered}.
 */
public abstract sealed class Acknowledgement permits FunctionalAcknowledgement, ControlMessage {
    public enum Result {
        ACCEPTED,
        /** Nothing takes a transaction of its type. */
        UNSUPPORTED,
        REJECTED
    }

    /** Beyond this many transactions, those that are accepted without a fault are not listed, as both standards allow. */
    private static final int MOST_LISTED = 250_000;

    private static final Set<String> NEVER_ACKNOWLEDGED = Set.of("997", "999", "TA1", "CONTRL");

    final Interchange interchange;
    final boolean lenient;

    private final LocalDateTime now;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private @Nullable EdiWriter writer;
    private @Nullable Envelope group;
    private @Nullable BadInputException failure;
    private boolean passedOver;
    private int listed;

    Acknowledgement(Interchange interchange, boolean lenient, LocalDateTime now) {
        this.interchange = interchange;
        this.lenient = lenient;
        this.now = now;
    }

    public static Acknowledgement of(Interchange interchange, boolean lenient, LocalDateTime now) {
        return interchange.standard() == Standard.X12
                ? new FunctionalAcknowledgement(interchange, lenient, now)
                : new ControlMessage(interchange, lenient, now);
    }

    /** {@code 997} or {@code CONTRL}. */
    public abstract String type();

    public void add(Piece.Transaction transaction, Result result) {
        if (NEVER_ACKNOWLEDGED.contains(transaction.type())) {
            passedOver = true;
            return;
        }
        boolean unremarkable =
                result == Result.ACCEPTED && transaction.end.faults().isEmpty();
        write(transaction.group, out -> report(out, transaction, result, !unremarkable || listed++ < MOST_LISTED));
    }

    public void add(Piece.Leftover leftover) {
        if (leftover.group != null) {
            write(leftover.group, out -> {});
        }
    }

    /**
     * Empty if there is nothing to acknowledge.
     *
     * @throws BadInputException if the sender's envelope cannot be answered, as when it names no sender
     */
    public Optional<byte[]> finish() {
        if (writer != null || !passedOver) {
            write(null, out -> {});
        }
        if (failure != null) {
            throw failure;
        }
        if (writer == null) {
            return Optional.empty();
        }
        try {
            end(writer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Optional.of(bytes.toByteArray());
    }

    /** The same acknowledgement with control numbers. */
    public static byte[] numbered(Content acknowledgement, ControlNumbers numbers, LocalDateTime now)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (EnvelopeReader reader = new EnvelopeReader(acknowledgement)) {
            EdiWriter out = null;
            for (Event event = reader.next(); event != null; event = reader.next()) {
                if (event instanceof Event.Open open) {
                    Segment header = open.header();
                    Fields fields = header.fields().set(header.standard().controlElement(open.level()), "");
                    if (open.level() == Level.INTERCHANGE) {
                        out = new EdiWriter(bytes, header.delimiters(), fields, numbers, now);
                    } else {
                        requireNonNull(out).open(open.level(), fields);
                    }
                } else if (event instanceof Event.Data data) {
                    requireNonNull(out).write(data.segment().fields());
                } else if (event instanceof Event.Stray stray) {
                    throw new BadInputException(CauseKind.BAD_EDI, Fault.reasonFor(List.of(stray.fault()), ""));
                } else {
                    requireNonNull(out).close();
                }
            }
        }
        return bytes.toByteArray();
    }

    /** The ISA or UNB of the answer. */
    abstract Fields header();

    /** Whether it can say anything about what is in no group. */
    abstract boolean answersWithoutGroup();

    abstract void begin(EdiWriter out) throws IOException;

    abstract void beginGroup(EdiWriter out, Envelope begun) throws IOException;

    abstract void report(EdiWriter out, Piece.Transaction transaction, Result result, boolean listed)
            throws IOException;

    abstract void endGroup(EdiWriter out, Envelope ended) throws IOException;

    abstract void end(EdiWriter out) throws IOException;

    /** Whether its faults have rejected all that is in it. */
    boolean isRejected(Envelope envelope) {
        return envelope.faults().stream().anyMatch(fault -> !lenient || !fault.isPardonable());
    }

    private interface Writing {
        void to(EdiWriter out) throws IOException;
    }

    /** A failure is kept for the end, since the transactions go on without their acknowledgement. */
    private void write(@Nullable Envelope within, Writing writing) {
        boolean answerable = within != null || answersWithoutGroup();
        if (failure != null || (writer == null && !answerable)) {
            return;
        }
        try {
            if (writer == null) {
                writer = new EdiWriter(
                        bytes,
                        interchange.envelope.header().delimiters(),
                        header(),
                        (counter, width) -> "0".repeat(Math.max(1, width)),
                        now);
                begin(writer);
            }
            if (!Objects.equals(within, group)) {
                if (group != null) {
                    endGroup(writer, group);
                }
                group = within;
                if (within != null) {
                    beginGroup(writer, within);
                }
            }
            if (answerable) {
                writing.to(writer);
            }
        } catch (BadInputException e) {
            failure = e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
