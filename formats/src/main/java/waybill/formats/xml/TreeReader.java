package waybill.formats.xml;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import net.sf.saxon.Configuration;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceTool;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Untyped;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;

/** Pulls elements from a parser and builds a tree of each, within the limits. */
final class TreeReader implements AutoCloseable {
    /** Saxon keeps every name that it has seen for as long as it runs. */
    private static final int MOST_NAMES = 10_000;

    private static final int BYTES_PER_NODE = 8;

    private final Configuration configuration;
    private final Limits limits;
    private final XMLStreamReader parser;
    private final Reader characters;
    private final int lineOffset;
    private final Map<String, NodeName> names = new HashMap<>();
    private final StringBuilder pendingText = new StringBuilder();
    private NamespaceMap inherited = NamespaceMap.emptyMap();
    private boolean hasDoctype;
    private long size;
    private long nodes;

    TreeReader(Configuration configuration, XMLInputFactory parsers, Limits limits, XmlText text) throws IOException {
        this.configuration = configuration;
        this.limits = limits;
        this.lineOffset = text.blankLines();
        this.characters = text.open();
        try {
            this.parser = parsers.createXMLStreamReader(characters);
        } catch (XMLStreamException e) {
            characters.close();
            throw XmlFaults.explain(e, null, lineOffset, limits);
        }
    }

    /** Moves to the next start tag. Returns false at the end of the parent, or of the document. */
    boolean nextElement() {
        try {
            while (parser.hasNext()) {
                int event = parser.next();
                hasDoctype |= event == XMLStreamConstants.DTD;
                if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                    return event == XMLStreamConstants.START_ELEMENT;
                }
                if (parser.isCharacters() && !parser.getText().isBlank()) {
                    throw fault("the text "
                            + BadInputException.quote(parser.getText().strip())
                            + " stands between the documents of the batch. Remove it.");
                }
            }
            return false;
        } catch (XMLStreamException e) {
            throw XmlFaults.explain(e, parser.getLocation(), lineOffset, limits);
        }
    }

    String localName() {
        return parser.getLocalName();
    }

    boolean hasDoctype() {
        return hasDoctype;
    }

    /** Steps into the current element, whose children keep its namespaces. */
    void enter() {
        inherited = namespaces(inherited);
    }

    /** Reads the current element as a document. */
    XdmNode readElement() {
        TinyBuilder tree = new TinyBuilder(configuration.makePipelineConfiguration());
        // Saxon's own estimate is shared, and grows to fit the largest document so far.
        tree.setStatistics(new Statistics(96, 24, 4, 512));
        tree.setLineNumbering(true);
        size = 0;
        nodes = 0;
        try {
            tree.open();
            tree.startDocument(ReceiverOption.NONE);
            Deque<NamespaceMap> open = new ArrayDeque<>();
            open.push(inherited);
            copyEvent(tree, open);
            while (open.size() > 1) {
                parser.next();
                copyEvent(tree, open);
            }
            tree.endDocument();
            tree.close();
            return new XdmNode(tree.getCurrentRoot());
        } catch (XMLStreamException e) {
            throw XmlFaults.explain(e, parser.getLocation(), lineOffset, limits);
        } catch (XPathException e) {
            throw fault(e.getMessage() + ".");
        }
    }

    @Override
    public void close() throws IOException {
        try (characters) {
            parser.close();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void copyEvent(TinyBuilder tree, Deque<NamespaceMap> open) throws XPathException {
        int event = parser.getEventType();
        if (event == XMLStreamConstants.CHARACTERS
                || event == XMLStreamConstants.CDATA
                || event == XMLStreamConstants.SPACE) {
            count(0, parser.getTextLength());
            pendingText.append(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
            return;
        }
        if (pendingText.length() > 0) {
            count(1, 0);
            tree.characters(StringView.of(pendingText.toString()), Loc.NONE, ReceiverOption.WHOLE_TEXT_NODE);
            pendingText.setLength(0);
        }
        switch (event) {
            case XMLStreamConstants.START_ELEMENT -> {
                count(1, parser.getLocalName().length());
                open.push(namespaces(open.getFirst()));
                Location place = parser.getLocation();
                tree.startElement(
                        name(parser.getPrefix(), parser.getNamespaceURI(), parser.getLocalName()),
                        Untyped.INSTANCE,
                        attributes(),
                        open.getFirst(),
                        new Loc(null, place.getLineNumber() + lineOffset, place.getColumnNumber()),
                        ReceiverOption.NAMESPACE_OK);
            }
            case XMLStreamConstants.END_ELEMENT -> {
                open.pop();
                tree.endElement();
            }
            case XMLStreamConstants.COMMENT -> {
                count(1, parser.getTextLength());
                tree.comment(StringView.of(parser.getText()), Loc.NONE, ReceiverOption.NONE);
            }
            case XMLStreamConstants.PROCESSING_INSTRUCTION -> {
                String data = requireNonNullElse(parser.getPIData(), "");
                count(1, data.length());
                String target = name(null, null, parser.getPITarget()).getLocalPart();
                tree.processingInstruction(target, StringView.of(data), Loc.NONE, ReceiverOption.NONE);
            }
            default -> throw fault("the entity " + parser.getLocalName() + " cannot be expanded. Write out its text.");
        }
    }

    private NamespaceMap namespaces(NamespaceMap outer) {
        NamespaceMap scope = outer;
        for (int i = 0; i < parser.getNamespaceCount(); i++) {
            scope = scope.bind(
                    requireNonNullElse(parser.getNamespacePrefix(i), ""),
                    NamespaceUri.of(requireNonNullElse(parser.getNamespaceURI(i), "")));
        }
        return scope;
    }

    private AttributeMap attributes() {
        int count = parser.getAttributeCount();
        if (count == 0) {
            return EmptyAttributeMap.INSTANCE;
        }
        List<AttributeInfo> attributes = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            String value = parser.getAttributeValue(i);
            count(1, value.length());
            attributes.add(new AttributeInfo(
                    name(
                            parser.getAttributePrefix(i),
                            parser.getAttributeNamespace(i),
                            parser.getAttributeLocalName(i)),
                    BuiltInAtomicType.UNTYPED_ATOMIC,
                    value,
                    Loc.NONE,
                    ReceiverOption.NONE));
        }
        return SequenceTool.attributeMapFromList(attributes);
    }

    private NodeName name(@Nullable String prefix, @Nullable String namespace, String local) {
        if (names.size() > MOST_NAMES) {
            throw fault(
                    CauseKind.TOO_LARGE,
                    "it uses more than " + MOST_NAMES + " different names for its elements and attributes,"
                            + " which no vocabulary needs. Check what the sender wrote.");
        }
        String uri = requireNonNullElse(namespace, "");
        String key = uri.isEmpty() ? local : prefix + ':' + local + ' ' + uri;
        NodeName name = names.get(key);
        if (name == null) {
            name = new FingerprintedQName(
                    requireNonNullElse(prefix, ""), NamespaceUri.of(uri), local, configuration.getNamePool());
            names.put(key, name);
        }
        return name;
    }

    private void count(int newNodes, int newCharacters) {
        nodes += newNodes;
        size += newCharacters;
        if (size > limits.documentSize() || nodes * BYTES_PER_NODE > limits.documentSize()) {
            throw fault(CauseKind.TOO_LARGE, "by here " + XmlFaults.tooLarge(limits));
        }
    }

    private BadInputException fault(String cause) {
        return fault(CauseKind.BAD_XML, cause);
    }

    private BadInputException fault(CauseKind kind, String cause) {
        Location place = parser.getLocation();
        return BadInputException.at(kind, place.getLineNumber() + (long) lineOffset, place.getColumnNumber(), cause);
    }
}
