package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import waybill.delivery.Body;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.xml.XPathQuery;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;
import waybill.formats.xml.XmlEncoding;

/** The envelope of SOAP 1.1 or 1.2. */
record Soap(String version) {
    /** @param sendersFault whether the same request would fail again */
    record Fault(boolean sendersFault, String text) {}

    private static final XPathQuery.Variables NONE = name -> null;

    String contentType(String action) {
        return version.equals("1.1")
                ? "text/xml; charset=utf-8"
                : "application/soap+xml; charset=utf-8; action=\"" + action + "\"";
    }

    byte[] wrap(Body content) {
        String namespace = version.equals("1.1")
                ? "http://schemas.xmlsoap.org/soap/envelope/"
                : "http://www.w3.org/2003/05/soap-envelope";
        String text =
                XmlEncoding.decodeForDisplay(content.bytes(), content.isText()).replaceFirst("^\\s*<\\?xml[^>]*>", "");
        return ("<soap:Envelope xmlns:soap=\"" + namespace + "\"><soap:Body>" + text + "</soap:Body></soap:Envelope>")
                .getBytes(UTF_8);
    }

    /** Empty if it is no envelope at all, as when a proxy answers. */
    static Optional<XmlDocument> envelope(String response, Xml xml) {
        try {
            return Optional.of(xml.parse(Content.of(response)))
                    .filter(document ->
                            document.root().getNodeName().getLocalName().equals("Envelope"));
        } catch (BadInputException notXml) {
            return Optional.empty();
        }
    }

    static Optional<Fault> fault(XmlDocument envelope, Xml xml) {
        XdmValue found = xml.compile(
                        "/*/*:Body/*:Fault[1] ! (string((*:faultcode, *:Code/*:Value)[1]), string((*:faultstring, *:Reason/*:Text)[1]))",
                        Map.of())
                .evaluate(envelope.node(), NONE);
        if (found.size() == 0) {
            return Optional.empty();
        }
        String code = found.itemAt(0).getStringValue().strip();
        return Optional.of(new Fault(
                !code.matches("(.*:)?(Server|Receiver)(\\..*)?"),
                code + ", " + found.itemAt(1).getStringValue().strip()));
    }

    /** The first element of the body, or nothing. */
    static String content(XmlDocument envelope, Xml xml) {
        XdmValue found = xml.compile("/*/*:Body/*[1]", Map.of()).evaluate(envelope.node(), NONE);
        return found.size() == 0
                ? ""
                : xml.documentOf((XdmNode) found.itemAt(0)).text();
    }
}
