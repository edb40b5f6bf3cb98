package waybill.formats.edi.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlCursor;

/** The reverse of {@link EdiToXml}. Trailers in the XML are passed over, and made anew. */
public final class XmlToEdi {
    private static final Pattern TAG = Pattern.compile("[A-Z][A-Z0-9]{1,2}");
    private static final Pattern PLACE = Pattern.compile("(?!00)(\\d\\d)(?:\\.([1-9]\\d?))?");

    private final XmlCursor xml;
    private final Standard standard;

    private XmlToEdi(XmlCursor xml, Standard standard) {
        this.xml = xml;
        this.standard = standard;
    }

    /** @param now for the headers that have no date */
    public static void convert(
            Content content, Limits limits, ControlNumbers numbers, LocalDateTime now, OutputStream out)
            throws IOException {
        try (XmlCursor xml = new XmlCursor(content, limits)) {
            if (!xml.nextTag() || !List.of("X12", "EDIFACT").contains(xml.name())) {
                throw BadInputException.at(
                        CauseKind.UNWRITABLE,
                        xml.line(),
                        "the root is not <X12> or <EDIFACT>. Transform it to one of them first.");
            }
            XmlToEdi converter = new XmlToEdi(xml, Standard.valueOf(xml.name()));
            try {
                converter.interchanges(numbers, now, out);
            } catch (BadInputException e) {
                String reason = String.valueOf(e.getMessage());
                throw reason.startsWith("line ") ? e : BadInputException.at(CauseKind.UNWRITABLE, xml.line(), reason);
            }
        }
    }

    private void interchanges(ControlNumbers numbers, LocalDateTime now, OutputStream out) throws IOException {
        boolean more = nextChild();
        do {
            if (!more || !xml.name().equals(Level.INTERCHANGE.element())) {
                throw new BadInputException(
                        CauseKind.UNWRITABLE,
                        "<" + standard + "> must hold <Interchange> elements, and nothing else. Correct the XML.");
            }
            Delimiters marks = DelimiterAttributes.read(xml, standard);
            Fields header = first(Level.INTERCHANGE);
            requireHeader(Level.INTERCHANGE, header);
            contents(Level.INTERCHANGE, new EdiWriter(out, marks, header, numbers, now));
            more = nextChild();
        } while (more);
    }

    /** From after an envelope's header to its end. */
    private void contents(Level level, EdiWriter writer) throws IOException {
        while (nextChild()) {
            if (xml.name().equals(standard.trailer(level))) {
                xml.skipElement();
            } else if (level == Level.TRANSACTION) {
                Fields segment = segment();
                if (standard.openedBy(segment.tag()) != null || standard.closedBy(segment.tag()) != null) {
                    throw new BadInputException(
                            CauseKind.UNWRITABLE,
                            "<" + segment.tag() + "> cannot stand inside a transaction. Move it.");
                }
                writer.write(segment);
            } else {
                inner(level, writer);
            }
        }
        writer.close();
    }

    private void inner(Level outer, EdiWriter writer) throws IOException {
        Level level = outer == Level.INTERCHANGE && xml.name().equals(Level.GROUP.element())
                ? Level.GROUP
                : Level.TRANSACTION;
        if (!xml.name().equals(level.element())) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    "<" + xml.name() + "> cannot stand in <" + outer.element() + ">. Put it in a <Transaction>.");
        }
        Fields header = first(level);
        boolean ungroupedX12 = standard == Standard.X12 && outer == Level.INTERCHANGE && level == Level.TRANSACTION;
        if (!ungroupedX12) {
            requireHeader(level, header);
            writer.open(level, header);
            contents(level, writer);
        } else if (header.tag().equals("TA1") && !nextChild()) {
            writer.write(header);
        } else {
            throw new BadInputException(CauseKind.UNWRITABLE, "an X12 transaction needs a group. Put it in a <Group>.");
        }
    }

    private Fields first(Level level) {
        return nextChild() ? segment() : new Fields(level.element());
    }

    private void requireHeader(Level level, Fields header) {
        if (!header.tag().equals(standard.header(level))) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    "<" + level.element() + "> does not begin with <" + standard.header(level) + ">. Add it.");
        }
    }

    private Fields segment() {
        Fields fields = new Fields(xml.name());
        if (!TAG.matcher(fields.tag()).matches()) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    "<" + fields.tag() + "> is no segment. Name it by a tag of two or three capitals or digits.");
        }
        Map<Integer, Integer> repetitions = new HashMap<>();
        while (nextChild()) {
            String name = xml.name();
            Matcher place = PLACE.matcher(
                    name.startsWith(fields.tag()) ? name.substring(fields.tag().length()) : "");
            if (!place.matches() || xml.nextTag()) {
                throw new BadInputException(
                        CauseKind.UNWRITABLE,
                        "<" + name + "> is no element of " + fields.tag() + ". Name it like " + fields.nameOf(1, 1)
                                + " or " + fields.nameOf(1, 2) + ", and give it only text.");
            }
            int element = Integer.parseInt(place.group(1));
            int component = place.group(2) == null ? 1 : Integer.parseInt(place.group(2));
            Fields.Place at = new Fields.Place(
                    element, repetitions.merge(element, 1, (was, one) -> component == 1 ? was + 1 : was), component);
            if (fields.values().containsKey(at)) {
                throw new BadInputException(CauseKind.UNWRITABLE, "<" + name + "> is there twice. Remove one.");
            }
            fields.put(at, xml.textBefore());
        }
        return fields;
    }

    private boolean nextChild() {
        boolean found = xml.nextTag();
        if (!xml.textBefore().isBlank()) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    "the text " + BadInputException.quote(xml.textBefore().strip())
                            + " is in no element of a segment. Move or remove it.");
        }
        return found;
    }
}
