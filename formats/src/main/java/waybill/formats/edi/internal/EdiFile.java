package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;

/** A file of any size, as its {@link Piece}s. It is read twice, and one that is past a limit is refused before its first piece. */
public final class EdiFile implements Closeable {
    private final Survey survey;
    private final EnvelopeReader reader;
    private final Deque<Piece> found = new ArrayDeque<>();

    /** The segments of the transaction or the stray text that is being read. */
    private final StringBuilder lines = new StringBuilder();

    private @Nullable Interchange interchange;
    private @Nullable Envelope group;
    private @Nullable Fault stray;
    private int interchanges;
    private int transactions;

    /** Whether the last event opened an envelope, or was stray text after that. */
    private boolean empty;

    public EdiFile(Content content, Limits limits) throws IOException {
        survey = new Survey(content, limits.documentSize());
        if (survey.digests().isEmpty()) {
            Fault fault = requireNonNullElse(survey.firstStray(), new Fault(Fault.Kind.EMPTY, "The file is empty."));
            throw new BadInputException(CauseKind.BAD_EDI, Fault.reasonFor(List.of(fault), ""));
        }
        reader = new EnvelopeReader(content);
    }

    /** The {@link Interchange#digest} of each interchange. */
    public List<String> digests() {
        return survey.digests();
    }

    /** Of all its interchanges together. */
    public String digest() {
        return digests().size() == 1 ? digests().get(0) : Survey.digestOf(digests());
    }

    public boolean hasStrayText() {
        return survey.firstStray() != null;
    }

    /** Null at the end. */
    public @Nullable Piece next() throws IOException {
        while (found.isEmpty()) {
            Event event = reader.next();
            if (stray != null && !(event instanceof Event.Stray)) {
                found.add(new Piece.Leftover(interchange, null, Content.of(takeLines()), List.of(stray)));
                stray = null;
            }
            if (event == null) {
                break;
            }
            add(event);
        }
        return found.poll();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private void add(Event event) {
        if (event instanceof Event.Open open) {
            open(open.level(), open.header());
        } else if (event instanceof Event.Data data) {
            lines.append(lineOf(data.segment()));
        } else if (event instanceof Event.Stray text) {
            stray = requireNonNullElse(stray, text.fault());
            lines.append(lineOf(text.segment()));
        } else if (event instanceof Event.Close close) {
            end(close, requireNonNull(interchange));
        }
    }

    private void open(Level level, Segment header) {
        empty = true;
        Envelope envelope =
                new Envelope(level, header, survey.faultyEndOf(header).orElse(null));
        switch (level) {
            case INTERCHANGE -> {
                interchange = new Interchange(envelope, interchanges, digests().get(interchanges++));
                transactions = 0;
            }
            case GROUP -> group = envelope;
            case TRANSACTION -> lines.append(lineOf(header));
        }
    }

    private void end(Event.Close close, Interchange current) {
        if (close.level() == Level.TRANSACTION) {
            lines.append(lineOf(close.trailer()));
            found.add(new Piece.Transaction(current, group, close, transactions++, enveloped(takeLines(), current)));
        } else if (empty) {
            found.add(new Piece.Leftover(current, group, enveloped("", current), close.faults()));
        }
        empty = false;
        if (close.level() == Level.GROUP) {
            group = null;
        } else if (close.level() == Level.INTERCHANGE) {
            found.add(new Piece.End(current));
            interchange = null;
        }
    }

    /** In the character set that its header names, so that it can be passed on, or corrected, as any other EDI file. */
    private Content enveloped(String inner, Interchange current) {
        Segment header = current.envelope.header();
        String grouped = group == null ? inner : lineOf(group.header()) + inner + lineOf(group.trailerForOne());
        Segment trailer = current.envelope.trailerForOne();
        if (trailer != null && current.envelope.faultyEnd() == null && inner.startsWith("TA1")) {
            // IEA counts groups.
            trailer = new Segment(
                    trailer.tag(), trailer.text().replaceFirst("1", "0"), trailer.delimiters(), 0, 0, true, null);
        }
        String text = header.delimiters().advice() + lineOf(header) + grouped + lineOf(trailer);
        Charset charset = Charsets.of(current.header);
        return charset.equals(UTF_8)
                        || text.chars().allMatch(c -> c < 128)
                        || !charset.newEncoder().canEncode(text)
                ? Content.of(text)
                : Content.of(text.getBytes(charset));
    }

    private String takeLines() {
        String text = lines.toString();
        lines.setLength(0);
        return text;
    }

    private static String lineOf(@Nullable Segment segment) {
        if (segment == null) {
            return "";
        }
        return segment.text()
                + (segment.terminated() ? segment.delimiters().withLineEnd("\n").ending() : "\n");
    }
}
