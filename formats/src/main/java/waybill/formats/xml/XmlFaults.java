package waybill.formats.xml;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/** Puts the parser's complaints in the words that users read. */
final class XmlFaults {
    private record Complaint(CauseKind kind, String cause) {}

    private XmlFaults() {}

    static RuntimeException explain(
            XMLStreamException failure, @Nullable Location current, int lineOffset, Limits limits) {
        if (failure.getCause() instanceof IOException io && !(io instanceof CharConversionException)) {
            return new UncheckedIOException(io);
        }
        Location place = failure.getLocation() != null ? failure.getLocation() : current;
        // In an entity's text, the place that helps is where the entity was used.
        while (place instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
            place = nested.getContext();
        }
        String words = String.valueOf(failure.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        Complaint complaint = complaintFor(words, limits);
        return BadInputException.at(
                complaint.kind(),
                (place == null ? 1L : place.getLineNumber()) + lineOffset,
                place == null ? 1 : Math.max(1, place.getColumnNumber()),
                complaint.cause());
    }

    static String tooLarge(Limits limits) {
        return "the document is larger than " + Sizes.show(limits.documentSize())
                + ", the most that is held in memory. Send it as a batch of smaller ones, or raise limit.document-size.";
    }

    private static Complaint complaintFor(String words, Limits limits) {
        if (words.startsWith("Maximum Element Depth")) {
            return new Complaint(
                    CauseKind.TOO_LARGE,
                    "elements are nested more than " + limits.xmlDepth()
                            + " deep. If that is meant, raise limit.xml-depth.");
        }
        if (words.startsWith("Maximum entity expansion")) {
            return new Complaint(
                    CauseKind.TOO_LARGE,
                    "its entities expand more than " + limits.xmlEntities()
                            + " times, or too deeply. If that is meant, raise limit.xml-entities.");
        }
        if (words.startsWith("Maximum attribute size") || words.startsWith("Text size limit")) {
            return new Complaint(CauseKind.TOO_LARGE, tooLarge(limits));
        }
        if (words.contains("reference to external entity")) {
            return new Complaint(
                    CauseKind.BAD_XML,
                    "it refers to an external entity, and those are never fetched. Put the entity's text in the document.");
        }
        if (words.startsWith("Unexpected EOF") || words.startsWith("Unexpected end of input")) {
            return new Complaint(
                    CauseKind.DAMAGED,
                    "the XML ends too soon (" + words
                            + "). It may have been cut off: ask the sender to send it again.");
        }
        if (words.contains("in prolog; expected '<'")) {
            return new Complaint(
                    CauseKind.WRONG_FILE,
                    "this is not XML: it does not start with <. Check that it was meant for this route.");
        }
        return new Complaint(
                CauseKind.BAD_XML,
                "the XML is not well-formed: " + words + (words.endsWith(".") ? "" : ".")
                        + " Correct it and send it again.");
    }
}
