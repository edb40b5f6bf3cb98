package waybill.formats.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Internal;

/**
 * Walks the tags of a document of any size, by local name, and builds no tree. A DOCTYPE is passed over, so nothing is fetched
 * and no entity is expanded.
 */
@Internal
public final class XmlCursor implements Closeable {
    /** The parser keeps every name that it has seen. */
    private static final int MOST_NAMES = 10_000;

    private static final int LONGEST_NAME = 200;

    private final Limits limits;
    private final Reader characters;
    private final XMLStreamReader parser;
    private final int lineOffset;
    private final Set<String> names = new HashSet<>();
    private final StringBuilder text = new StringBuilder();

    public XmlCursor(Content content, Limits limits) throws IOException {
        XMLInputFactory parsers = new WstxInputFactory();
        int largest = (int) Math.min(Integer.MAX_VALUE, limits.documentSize());
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        parsers.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        parsers.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, limits.xmlDepth());
        parsers.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, largest);
        XmlText source = XmlText.streamed(content, true);
        this.limits = limits;
        this.lineOffset = source.blankLines();
        this.characters = source.open();
        try {
            this.parser = parsers.createXMLStreamReader(characters);
        } catch (XMLStreamException e) {
            characters.close();
            throw XmlFaults.explain(e, null, lineOffset, limits);
        }
    }

    /** Moves to the next tag. True for a start tag; false for an end tag, and at the end of the document. */
    public boolean nextTag() {
        text.setLength(0);
        try {
            while (parser.hasNext()) {
                switch (parser.next()) {
                    case XMLStreamConstants.START_ELEMENT -> {
                        checkName();
                        return true;
                    }
                    case XMLStreamConstants.END_ELEMENT -> {
                        return false;
                    }
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> keepText();
                    case XMLStreamConstants.ENTITY_REFERENCE ->
                        throw BadInputException.at(
                                CauseKind.BAD_XML,
                                line(),
                                "it uses the entity " + BadInputException.quote(name())
                                        + ", and entities are never fetched or expanded here. Write out its text.");
                    default -> {}
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw XmlFaults.explain(e, parser.getLocation(), lineOffset, limits);
        }
    }

    /** From a start tag, moves to its end tag. */
    public void skipElement() {
        int depth = 1;
        while (depth > 0) {
            depth += nextTag() ? 1 : -1;
        }
    }

    public boolean atEnd() {
        return parser.getEventType() == XMLStreamConstants.END_DOCUMENT;
    }

    public String name() {
        return parser.getLocalName();
    }

    public @Nullable String attribute(String name) {
        return parser.getAttributeValue(null, name);
    }

    /** The text between the previous tag and this one. */
    public String textBefore() {
        return text.toString();
    }

    public long line() {
        return Math.max(1L, parser.getLocation().getLineNumber()) + lineOffset;
    }

    @Override
    public void close() throws IOException {
        characters.close();
    }

    private void keepText() {
        if (text.length() + (long) parser.getTextLength() > limits.documentSize()) {
            throw BadInputException.at(CauseKind.TOO_LARGE, line(), "by here " + XmlFaults.tooLarge(limits));
        }
        text.append(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
    }

    private void checkName() {
        if (names.add(name()) && (names.size() > MOST_NAMES || name().length() > LONGEST_NAME)) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    line(),
                    "its elements have more than " + MOST_NAMES + " different names, or one of more than "
                            + LONGEST_NAME + " characters, which no vocabulary needs. Check what the sender wrote.");
        }
    }
}
