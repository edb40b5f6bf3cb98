package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.XmlEscape;
import waybill.formats.internal.CauseKind;

/** Writes a file of any size as XML. Segment number n stands on line n, so that a reason's line leads back to it. */
public final class EdiToXml {
    private final Leniency leniency;
    private final Consumer<String> notes;
    private final StringBuilder xml = new StringBuilder();
    private @Nullable Standard standard;
    private String sender = "";

    private EdiToXml(Leniency leniency, Consumer<String> notes) {
        this.leniency = leniency;
        this.notes = notes;
    }

    /** Throws at the first fault that is not pardoned. */
    public static void convert(Content edi, Leniency leniency, Consumer<String> notes, OutputStream out)
            throws IOException {
        EdiToXml converter = new EdiToXml(leniency, notes);
        try (EnvelopeReader reader = new EnvelopeReader(edi)) {
            for (Event event = reader.next(); event != null; event = reader.next()) {
                converter.add(event);
                out.write(converter.xml.toString().getBytes(UTF_8));
                converter.xml.setLength(0);
            }
        }
        if (converter.standard == null) {
            throw new BadInputException(CauseKind.EMPTY, "The file is empty. Ask the sender to send it again.");
        }
        out.write(("</" + converter.standard + ">\n").getBytes(UTF_8));
    }

    private void add(Event event) {
        if (event instanceof Event.Open open) {
            open(open.level(), open.header());
        } else if (event instanceof Event.Data data) {
            write(data.segment());
        } else if (event instanceof Event.Close close) {
            leniency.judge(close.faults(), sender).forEach(notes);
            Optional.ofNullable(close.trailer()).ifPresent(this::write);
            xml.append("</").append(close.level().element()).append('>');
        } else if (event instanceof Event.Stray stray) {
            throw new BadInputException(CauseKind.BAD_EDI, Fault.reasonFor(List.of(stray.fault()), sender));
        }
    }

    private void open(Level level, Segment header) {
        if (standard == null) {
            standard = header.standard();
            xml.append('<').append(standard).append('>');
        } else if (standard != header.standard()) {
            throw BadInputException.at(
                    CauseKind.BAD_EDI,
                    header.line(),
                    "the file holds both X12 and EDIFACT. Split it by the language edi first.");
        }
        xml.append('<').append(level.element());
        if (level == Level.INTERCHANGE) {
            sender = standard.senderOf(header.fields());
            DelimiterAttributes.write(header.delimiters(), xml);
        } else if (level == Level.TRANSACTION) {
            xml.append(" type=\"");
            XmlEscape.attribute(standard.typeOf(header.fields()), xml, header.line());
            xml.append(leniency.covers(sender) ? "\" lenient=\"true\"" : "\"");
        }
        xml.append('>');
        write(header);
    }

    private void write(Segment segment) {
        if (segment.tag().isEmpty()) {
            // Its transaction is refused when it closes.
            return;
        }
        Fields fields = segment.fields();
        char component = segment.delimiters().component();
        if (fields.tag().equals("ISA") && component > ' ' && component < 127) {
            fields.set(16, String.valueOf(component));
        }
        xml.append('<')
                .append(segment.tag())
                .append(" n=\"")
                .append(segment.number())
                .append("\">");
        Fields.Place last = new Fields.Place(0, 0, 0);
        for (Map.Entry<Fields.Place, String> value : fields.values().entrySet()) {
            Fields.Place place = value.getKey();
            // The first component marks where a repetition begins, so in a repeated element it is written even if
            // empty.
            int begun = place.element() == last.element() ? last.repetition() : 0;
            int needed = place.repetition() - (place.component() == 1 || place.repetition() == 1 ? 1 : 0);
            xml.append(("<" + fields.nameOf(place.element(), 1) + "/>").repeat(Math.max(0, needed - begun)));
            String name = fields.nameOf(place.element(), place.component());
            xml.append('<').append(name).append('>');
            XmlEscape.text(value.getValue(), xml, segment.line());
            xml.append("</").append(name).append('>');
            last = place;
        }
        xml.append("</").append(segment.tag()).append(">\n");
    }
}
