package waybill.formats.xml;

import java.io.StringWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.gnode.NodeKindType;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Internal;

/** A parsed document: its tree, and its text as a receiver should get it. */
public final class XmlDocument {
    private static final Pattern OTHER_ENCODING =
            Pattern.compile("(<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"'])(?![uU][tT][fF]-8[\"'])[^\"'>]*");

    private final Processor saxon;
    private final XdmNode node;
    private @Nullable String text;

    XmlDocument(Processor saxon, XdmNode node, @Nullable String source) {
        this.saxon = saxon;
        this.node = node;
        this.text = source == null ? null : declareUtf8(source);
    }

    /** The document node. Its elements know their lines and columns. */
    public XdmNode node() {
        return node;
    }

    public XdmNode root() {
        Item root =
                node.getUnderlyingNode().iterateChildAxis(NodeKindType.ELEMENT).next();
        if (root == null) {
            throw new BadInputException(CauseKind.EMPTY, "The document has no root element.");
        }
        return new XdmNode((NodeInfo) root);
    }

    /** {@code <Order> in the namespace urn:x} */
    public String describeRoot() {
        QName name = root().getNodeName();
        return "<" + name.getLocalName() + ">"
                + (name.getNamespace().isEmpty() ? "" : " in the namespace " + name.getNamespace());
    }

    /** As it was written where that stands alone, and serialized from the tree otherwise. */
    public String text() {
        if (text == null) {
            StringWriter out = new StringWriter();
            Serializer serializer = saxon.newSerializer(out);
            serializer.setOutputProperty(Serializer.Property.METHOD, "xml");
            serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
            try {
                serializer.serializeNode(node);
            } catch (SaxonApiException e) {
                throw new BadInputException(CauseKind.UNWRITABLE, "It cannot be written as XML: " + e.getMessage());
            }
            text = out.toString();
        }
        return text;
    }

    @Override
    public String toString() {
        return text();
    }

    /** A reason that starts with the node's place in its file, if that is known. */
    public static BadInputException faultAt(XdmNode place, String cause) {
        return faultAt(CauseKind.UNREADABLE, place, cause);
    }

    @Internal
    public static BadInputException faultAt(CauseKind kind, XdmNode place, String cause) {
        XdmNode element = place.getNodeKind() == XdmNodeKind.DOCUMENT ? place.getOutermostElement() : place;
        while (element != null && element.getNodeKind() != XdmNodeKind.ELEMENT) {
            element = element.getParent();
        }
        if (element == null) {
            return new BadInputException(kind, cause);
        }
        if (element.getLineNumber() <= 0) {
            return new BadInputException(
                    kind,
                    "at " + Navigator.getPath(element.getUnderlyingNode()) + ", after its transformation: " + cause);
        }
        return BadInputException.at(kind, element.getLineNumber(), Math.max(1, element.getColumnNumber()), cause);
    }

    /** The text is sent as UTF-8 or as a string, and a receiver would believe the old declaration. */
    private static String declareUtf8(String source) {
        if (source.startsWith(XmlEncoding.USUAL_DECLARATION)) {
            return source;
        }
        Matcher declaration = OTHER_ENCODING.matcher(source);
        return declaration.lookingAt() ? declaration.group(1) + "UTF-8" + source.substring(declaration.end()) : source;
    }
}
