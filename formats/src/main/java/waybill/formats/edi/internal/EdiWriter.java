package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.CharsetEncoder;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** Writes one interchange. It makes the trailers, and fills in what a header leaves empty. */
final class EdiWriter {
    private static final int[] ISA_WIDTHS = {2, 10, 2, 10, 2, 15, 2, 15, 6, 4, 1, 5, 9, 1, 1};

    private static final class Envelope {
        final Level level;
        final String control;
        long count;

        Envelope(Level level, String control) {
            this.level = level;
            this.control = control;
        }
    }

    private final OutputStream out;
    private final ControlNumbers numbers;
    private final LocalDateTime now;
    private final Standard standard;
    private final Delimiters marks;
    private final Fields interchange;
    private final CharsetEncoder encoder;
    private final Deque<Envelope> open = new ArrayDeque<>();

    /** Writes the interchange's header. */
    EdiWriter(OutputStream out, Delimiters wanted, Fields header, ControlNumbers numbers, LocalDateTime now)
            throws IOException {
        this.out = out;
        this.numbers = numbers;
        this.now = now;
        standard = wanted.standard();
        interchange = header;
        if (standard == Standard.X12) {
            header.fill(12, "00401");
        } else {
            header.fill(1, "UNOC", "3");
        }
        marks = (standard == Standard.X12 ? wanted.namedBy(header) : wanted).forVersionOf(header);
        encoder = (standard == Standard.X12 && marks.hasHighByte() ? ISO_8859_1 : Charsets.of(header)).newEncoder();
        if (!marks.areDistinct()) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    "The delimiters must differ, and none can be a letter, a digit or a space. Choose others.");
        }
        if (standard.senderOf(header).isEmpty() || standard.receiverOf(header).isEmpty()) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    header.tag() + " does not name both the sender and the receiver. Add their ids.");
        }
        if (marks.advised()) {
            emit(marks.advice() + (marks.terminator() == '\n' ? "" : marks.lineEnd()));
        }
        open(Level.INTERCHANGE, header);
    }

    void open(Level level, Fields header) throws IOException {
        Envelope outer = open.peek();
        long rank = outer == null ? 1 : ++outer.count;
        int controlElement = standard.controlElement(level);
        String given = header.get(controlElement);
        boolean isIsa = header.tag().equals("ISA");
        String control;
        if (!given.isEmpty()) {
            control = isIsa
                    ? "0".repeat(Math.max(0, 9 - given.length())) + given
                    : escaped(given, header.nameOf(controlElement, 1));
        } else if (level == Level.TRANSACTION) {
            control = (standard == Standard.X12 ? "%04d" : "%d").formatted(rank);
        } else {
            control = numbers.next(
                    "edi " + level.word() + " " + standard.senderOf(interchange) + " to "
                            + standard.receiverOf(interchange),
                    isIsa ? 9 : 0);
        }
        fillDate(header);
        header.fill(controlElement, "0");
        emit((isIsa ? isa(header, control) : join(header, controlElement, control)) + marks.ending());
        Envelope envelope = new Envelope(level, control);
        envelope.count = level == Level.TRANSACTION ? 2 : 0;
        open.push(envelope);
    }

    void write(Fields segment) throws IOException {
        open.element().count += open.element().level == Level.TRANSACTION ? 1 : 0;
        emit(join(segment, 0, "") + marks.ending());
    }

    /** Writes the trailer of the innermost envelope. */
    void close() throws IOException {
        Envelope envelope = open.pop();
        emit(standard.trailer(envelope.level)
                + marks.element()
                + envelope.count
                + marks.element()
                + envelope.control
                + marks.ending());
    }

    private void fillDate(Fields header) {
        switch (header.tag()) {
            case "ISA" -> {
                header.fill(9, format("yyMMdd"));
                header.fill(10, format("HHmm"));
            }
            case "GS" -> {
                header.fill(4, format(header.get(8).matches("00[23].*") ? "yyMMdd" : "yyyyMMdd"));
                header.fill(5, format("HHmm"));
            }
            case "UNB", "UNG" ->
                header.fill(4, format(interchange.get(1, 2).equals("4") ? "yyyyMMdd" : "yyMMdd"), format("HHmm"));
            default -> {}
        }
    }

    private String format(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(now);
    }

    private String isa(Fields header, String control) {
        Map.of(1, "00", 3, "00", 5, "ZZ", 7, "ZZ", 11, "U", 14, "0", 15, "P").forEach(header::fill);
        StringBuilder text = new StringBuilder("ISA");
        for (int element = 1; element <= ISA_WIDTHS.length; element++) {
            String name = header.nameOf(element, 1);
            String value = header.get(element);
            int width = ISA_WIDTHS[element - 1];
            if (value.length() > width) {
                throw new BadInputException(
                        CauseKind.UNWRITABLE,
                        name + " is " + BadInputException.quote(value) + ", and has room for " + width
                                + " characters. Shorten it.");
            }
            // Readers take ISA by its positions, so only the element separator does harm in it.
            if (value.indexOf(marks.element()) >= 0) {
                throw cannotHold(name, value, marks.element());
            }
            String padded = value + " ".repeat(width - value.length());
            text.append(marks.element())
                    .append(
                            element == 13
                                    ? control
                                    : element == 11 && marks.repetition() != Delimiters.NONE
                                            ? "" + marks.repetition()
                                            : padded);
        }
        return text.append(marks.element()).append(marks.component()).toString();
    }

    /** @param controlElement gets {@code control} as it is; 0 for none */
    private String join(Fields segment, int controlElement, String control) {
        StringBuilder text = new StringBuilder(segment.tag());
        Fields.Place last = new Fields.Place(0, 1, 1);
        for (Map.Entry<Fields.Place, String> value : segment.values().entrySet()) {
            Fields.Place place = value.getKey();
            boolean sameElement = place.element() == last.element();
            boolean sameRepetition = sameElement && place.repetition() == last.repetition();
            String name = segment.nameOf(place.element(), place.component());
            if (place.repetition() > 1 && marks.repetition() == Delimiters.NONE) {
                throw new BadInputException(
                        CauseKind.UNWRITABLE,
                        name + " is there twice, and elements do not repeat in this version. Remove one.");
            }
            text.append(String.valueOf(marks.element()).repeat(place.element() - last.element()))
                    .append(String.valueOf(marks.repetition())
                            .repeat(place.repetition() - (sameElement ? last.repetition() : 1)))
                    .append(String.valueOf(marks.component())
                            .repeat(place.component() - (sameRepetition ? last.component() : 1)))
                    .append(
                            place.equals(new Fields.Place(controlElement, 1, 1))
                                    ? control
                                    : escaped(value.getValue(), name));
            last = place;
        }
        return text.toString();
    }

    private String escaped(String value, String name) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (EdiText.isLineEnd(c) || (marks.isMark(c) && marks.release() == Delimiters.NONE)) {
                throw cannotHold(name, value, c);
            }
            text.append(marks.isMark(c) ? "" + marks.release() : "").append(c);
        }
        return text.toString();
    }

    private static BadInputException cannotHold(String name, String value, char mark) {
        return new BadInputException(
                CauseKind.UNWRITABLE,
                name + " is " + BadInputException.quote(value) + ", which holds "
                        + (EdiText.isLineEnd(mark)
                                ? "a line end. Remove it."
                                : "the delimiter " + mark
                                        + ", and nothing can release that. Remove it, or choose another delimiter."));
    }

    private void emit(String text) throws IOException {
        if (!encoder.canEncode(text)) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    BadInputException.quote(text) + " has a character that " + encoder.charset()
                            + " lacks. Remove it, or name another character set in UNB01, such as UNOC or UNOY.");
        }
        out.write(text.getBytes(encoder.charset()));
    }
}
