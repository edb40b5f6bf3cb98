package waybill.formats.edi.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static waybill.formats.BadInputException.quote;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.internal.CauseKind;

/** Follows the envelopes of a file of any size, and checks their counts and control numbers. */
final class EnvelopeReader implements Closeable {
    private static final int MOST_TRANSACTIONS = 999_999;
    private static final int MOST_FAULTS = 5;

    private static final class Envelope {
        final Level level;
        final Segment header;
        final String control;
        final List<Fault> faults = new ArrayList<>();

        /** The control numbers of its transactions, as their last characters by the rest: a million must fit in memory. */
        final Map<String, BitSet> numbers = new HashMap<>();

        long count;
        boolean empty = true;

        Envelope(Level level, Segment header) {
            this.level = level;
            this.header = header;
            this.control = header.fields().get(header.standard().controlElement(level));
            add(header.fault());
        }

        void add(@Nullable Fault fault) {
            if (fault != null && faults.size() < MOST_FAULTS) {
                faults.add(fault);
            }
        }

        boolean isNew(String number) {
            BitSet seen = numbers.computeIfAbsent(number.substring(0, number.length() - 1), unused -> new BitSet());
            char last = number.charAt(number.length() - 1);
            boolean isNew = !seen.get(last);
            seen.set(last);
            return isNew;
        }
    }

    private final SegmentReader segments;
    private final Deque<Envelope> open = new ArrayDeque<>();
    private final Deque<Event> found = new ArrayDeque<>();
    private @Nullable Segment previous;

    EnvelopeReader(Content content) throws IOException {
        segments = new SegmentReader(content);
    }

    /** Null at the end. */
    @Nullable
    Event next() throws IOException {
        if (found.isEmpty()) {
            Segment segment = segments.next();
            if (segment == null) {
                cutOff(Level.INTERCHANGE, "the file ends");
            } else {
                accept(segment);
            }
            previous = segment;
        }
        return found.poll();
    }

    @Override
    public void close() throws IOException {
        segments.close();
    }

    private void accept(Segment segment) {
        Level opened = segment.standard().openedBy(segment.tag());
        Level closed = segment.standard().closedBy(segment.tag());
        Envelope inner = open.peek();
        if (opened != null) {
            cutOff(opened, "the next " + segment.tag() + " comes");
            begin(opened, segment);
        } else if (closed != null && open.stream().anyMatch(envelope -> envelope.level == closed)) {
            while (open.element().level != closed) {
                cutOff(open.element().level, segment.tag() + " comes");
            }
            end(open.pop(), segment);
        } else if (inner != null && inner.level == Level.TRANSACTION) {
            inner.count++;
            inner.add(segment.fault());
            found.add(new Event.Data(segment));
        } else if (inner != null
                && inner.level == Level.INTERCHANGE
                && segment.tag().equals("TA1")) {
            inner.empty = false;
            found.add(new Event.Open(Level.TRANSACTION, segment));
            found.add(new Event.Close(
                    Level.TRANSACTION,
                    segment,
                    null,
                    Stream.ofNullable(segment.fault()).toList()));
        } else {
            String header = segment.standard().header(requireNonNullElse(closed, Level.TRANSACTION));
            found.add(new Event.Stray(
                    segment,
                    requireNonNullElse(
                            segment.fault(),
                            segment.fault(
                                    Fault.Kind.BROKEN,
                                    "it is in no transaction, since no " + header + " comes before it."))));
        }
    }

    private void begin(Level level, Segment header) {
        Envelope outer = open.peek();
        Envelope envelope = new Envelope(level, header);
        if (envelope.control.isEmpty()) {
            envelope.add(header.fault(Fault.Kind.CONTROL_NUMBER, "it has no control number."));
        }
        if (outer != null) {
            outer.empty = false;
            if (++outer.count > MOST_TRANSACTIONS) {
                throw BadInputException.at(
                        CauseKind.TOO_LARGE,
                        header.line(),
                        "one " + outer.level.word() + " holds more than " + MOST_TRANSACTIONS + " " + level.word()
                                + "s, the most that its trailer can count. Have it sent in smaller files.");
            }
            if (level == Level.TRANSACTION && !envelope.control.isEmpty() && !outer.isNew(envelope.control)) {
                envelope.add(header.fault(
                        Fault.Kind.REPEATED_NUMBER,
                        controlName(envelope) + " " + quote(envelope.control)
                                + " is the control number of an earlier transaction in its " + outer.level.word()
                                + "."));
            }
            if (level == Level.TRANSACTION && outer.level != Level.GROUP && header.standard() == Standard.X12) {
                envelope.add(header.fault(Fault.Kind.BROKEN, "it is in no group, since no GS comes before it."));
            }
        }
        envelope.count = level == Level.TRANSACTION ? 2 : 0;
        open.push(envelope);
        found.add(new Event.Open(level, header));
    }

    private void end(Envelope envelope, Segment trailer) {
        Fields stated = trailer.fields();
        boolean sameControl = isSameNumber(stated.get(2), envelope.control);
        if (!trailer.terminated() && !sameControl) {
            envelope.add(trailer.fault(
                    Fault.Kind.CUT_OFF, "the " + envelope.level.word() + " is cut off inside its trailer."));
        } else {
            // The last terminator of an interchange is often left out, and the control number shows that nothing else
            // is.
            envelope.add(envelope.level == Level.INTERCHANGE && !trailer.terminated() ? null : trailer.fault());
            if (!isSameNumber(stated.get(1), Long.toString(envelope.count))) {
                envelope.add(trailer.fault(
                        Fault.Kind.COUNT,
                        trailer.tag() + "01 is " + quote(stated.get(1)) + ", but the count of " + counted(envelope)
                                + " is " + envelope.count + "."));
            }
            if (!sameControl) {
                envelope.add(trailer.fault(
                        Fault.Kind.CONTROL_NUMBER,
                        trailer.tag() + "02 is " + quote(stated.get(2)) + ", but " + controlName(envelope) + " is "
                                + quote(envelope.control) + "."));
            }
        }
        if (envelope.level != Level.TRANSACTION && envelope.empty) {
            envelope.add(
                    envelope.header.fault(Fault.Kind.EMPTY, "the " + envelope.level.word() + " holds no transaction."));
        }
        found.add(new Event.Close(envelope.level, envelope.header, trailer, envelope.faults));
    }

    /** Closes the envelopes of this level and inside it, whose trailers have not come. */
    private void cutOff(Level level, String instead) {
        while (!open.isEmpty() && open.element().level.compareTo(level) >= 0) {
            Envelope envelope = open.pop();
            envelope.add(requireNonNull(previous)
                    .fault(
                            Fault.Kind.CUT_OFF,
                            "the " + envelope.level.word() + " " + quote(envelope.control) + " is cut off, since "
                                    + instead + " before its "
                                    + envelope.header.standard().trailer(envelope.level) + "."));
            found.add(new Event.Close(envelope.level, envelope.header, null, envelope.faults));
        }
    }

    private static String counted(Envelope envelope) {
        return envelope.level == Level.TRANSACTION
                ? "segments"
                : envelope.numbers.isEmpty() && envelope.level == Level.INTERCHANGE ? "groups" : "transactions";
    }

    private static String controlName(Envelope envelope) {
        return new Fields(envelope.header.tag())
                .nameOf(envelope.header.standard().controlElement(envelope.level), 1);
    }

    private static boolean isSameNumber(String one, String other) {
        return one.equals(other) || one.replaceFirst("^0+(?=\\d)", "").equals(other.replaceFirst("^0+(?=\\d)", ""));
    }
}
