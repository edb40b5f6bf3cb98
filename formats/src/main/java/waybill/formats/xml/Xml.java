package waybill.formats.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.s9api.DocumentBuilder;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.trans.XPathException;
import org.codehaus.stax2.XMLInputFactory2;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;

/** Parses XML and compiles XPath. External entities and DTDs are never fetched. Safe to share between threads. */
public final class Xml {
    private final Processor saxon = new Processor(false);
    private final XMLInputFactory parsers = new WstxInputFactory();
    private final Limits limits;

    public Xml(Limits limits) {
        this.limits = limits;
        saxon.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "file");
        // Errors arrive as exceptions. Saxon's own reporter would print them too, and costs 24 KB for each evaluation.
        saxon.getUnderlyingConfiguration().setErrorReporterFactory(configuration -> error -> {});
        saxon.getUnderlyingConfiguration().setResourceResolver(request -> {
            if (ResourceRequest.EXTERNAL_ENTITY_NATURE.equals(request.nature)
                    || ResourceRequest.DTD_NATURE.equals(request.nature)) {
                throw new XPathException("External entities and DTDs are never fetched");
            }
            return null;
        });
        int largest = (int) Math.min(Integer.MAX_VALUE, limits.documentSize());
        XMLResolver emptyDtd = (publicId, systemId, base, namespace) -> new StringReader("");
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        parsers.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        parsers.setProperty(WstxInputProperties.P_DTD_RESOLVER, emptyDtd);
        parsers.setProperty(WstxInputProperties.P_CACHE_DTDS, false);
        parsers.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, limits.xmlDepth());
        parsers.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, limits.xmlEntities());
        parsers.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, largest);
        parsers.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, largest);
    }

    public Processor saxon() {
        return saxon;
    }

    public Limits limits() {
        return limits;
    }

    /** @throws BadInputException with the line, the column and the cause */
    public XmlDocument parse(Content content) {
        if (content.size() > limits.documentSize()) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE, "At " + Sizes.show(content.size()) + ", " + XmlFaults.tooLarge(limits));
        }
        try {
            XmlText text = XmlText.inMemory(content);
            try (TreeReader reader = atRoot(text)) {
                XdmNode node = reader.readElement();
                reader.nextElement();
                // With a DOCTYPE the text would not stand alone, and its receiver might fetch the DTD.
                return new XmlDocument(saxon, node, reader.hasDoctype() ? null : text.whole());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The local name of the root element, without reading the rest. */
    public String rootName(Content content) {
        try (TreeReader reader = atRoot(XmlText.streamed(content, false))) {
            return reader.localName();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The children of the root. The batch may have any size; each child must be within the limits. */
    public XmlBatch openBatch(Content content) {
        try {
            return new XmlBatch(saxon, atRoot(XmlText.streamed(content, true)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A document that is the node, or has a copy of it as its root. */
    public XmlDocument documentOf(XdmNode node) {
        if (node.getNodeKind() == XdmNodeKind.DOCUMENT) {
            return new XmlDocument(saxon, node, null);
        }
        try {
            DocumentBuilder builder = saxon.newDocumentBuilder();
            builder.setLineNumbering(true);
            return new XmlDocument(saxon, builder.build(node.asSource()), null);
        } catch (SaxonApiException e) {
            throw XmlDocument.faultAt(
                    CauseKind.BAD_XML, node, "this cannot be a document of its own: " + e.getMessage());
        }
    }

    /** @throws ConfigException if it does not compile */
    public XPathQuery compile(String xpath, Map<String, String> namespaces) {
        XPathCompiler compiler = saxon.newXPathCompiler();
        compiler.setAllowUndeclaredVariables(true);
        compiler.setWarningHandler(warning -> {});
        compiler.declareNamespace("map", "http://www.w3.org/2005/xpath-functions/map");
        compiler.declareNamespace("array", "http://www.w3.org/2005/xpath-functions/array");
        compiler.declareNamespace("math", "http://www.w3.org/2005/xpath-functions/math");
        namespaces.forEach(compiler::declareNamespace);
        try {
            return new XPathQuery(xpath, compiler.compile(xpath));
        } catch (SaxonApiException e) {
            throw new ConfigException(
                    "the XPath " + xpath.strip() + " does not compile: "
                            + String.valueOf(e.getMessage()).strip()
                            + (String.valueOf(e.getMessage()).contains("prefix")
                                    ? ". Bind it under the rule's \"namespace\", or write *:name to match any namespace."
                                    : ". Check its brackets, quotes and function names."),
                    e);
        }
    }

    private TreeReader atRoot(XmlText text) throws IOException {
        TreeReader reader = new TreeReader(saxon.getUnderlyingConfiguration(), parsers, limits, text);
        try {
            reader.nextElement();
            return reader;
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }
}
