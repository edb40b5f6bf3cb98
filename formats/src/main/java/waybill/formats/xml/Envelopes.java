package waybill.formats.xml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Internal;

/** Takes the documents out of SOAP 1.1 and 1.2 envelopes, Standard Business Documents (SBDH) and XHE, however they nest. */
@Internal
public final class Envelopes {
    private static final Set<String> ROOTS = Set.of("Envelope", "StandardBusinessDocument", "XHE");
    private static final Set<String> SOAP =
            Set.of("http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope");

    private Envelopes() {}

    /** False if a root of this local name is no envelope, which can be told without reading the document. */
    public static boolean mayBeOne(String rootName) {
        return ROOTS.contains(rootName);
    }

    /**
     * All but the envelopes' headers. What cannot be opened, such as text where a document belongs, comes out as it is.
     *
     * @param batches the local names of further elements that only hold documents
     * @return the root alone if it is no envelope
     */
    public static List<XdmNode> contentsOf(XdmNode root, Collection<String> batches) {
        List<XdmNode> contents = new ArrayList<>();
        collect(root, batches, contents);
        if (contents.isEmpty()) {
            throw XmlDocument.faultAt(CauseKind.EMPTY, root, "the envelope holds no document. Ask the sender for it.");
        }
        return contents;
    }

    private static void collect(XdmNode element, Collection<String> batches, List<XdmNode> contents) {
        List<XdmNode> inside = holdsText(element) ? List.of(element) : inside(element, batches);
        for (XdmNode next : inside) {
            if (next.equals(element)) {
                contents.add(element);
            } else {
                collect(next, batches, contents);
            }
        }
    }

    private static List<XdmNode> inside(XdmNode element, Collection<String> batches) {
        String name = element.getNodeName().getLocalName();
        String namespace = element.getNodeName().getNamespace();
        if (SOAP.contains(namespace) && (name.equals("Envelope") || name.equals("Body"))) {
            return childrenBut(element, name.equals("Envelope") ? "Header" : "");
        }
        if (name.equals("StandardBusinessDocument")) {
            return childrenBut(element, "StandardBusinessDocumentHeader");
        }
        if (name.equals("XHE")) {
            return element.select(Steps.path("Payloads", "Payload")).asListOfNodes();
        }
        if (namespace.contains("/bdxr/ns/XHE/") && name.equals("Payload")) {
            List<XdmNode> content =
                    element.select(Steps.child("PayloadContent")).asListOfNodes();
            return content.isEmpty() ? List.of(element) : content;
        }
        return batches.contains(name) || (namespace.contains("/bdxr/ns/XHE/") && name.equals("PayloadContent"))
                ? childrenBut(element, "")
                : List.of(element);
    }

    private static List<XdmNode> childrenBut(XdmNode element, String header) {
        return element.select(Steps.child("*"))
                .filter(child -> !child.getNodeName().getLocalName().equals(header))
                .toList();
    }

    private static boolean holdsText(XdmNode element) {
        return element.select(Steps.text())
                .anyMatch(text -> !text.getStringValue().isBlank());
    }
}
