package waybill.connectors.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.ContentType;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.Xslt30Transformer;
import waybill.formats.BadInputException;
import waybill.formats.xml.Xml;
import waybill.formats.xml.XmlDocument;

/** A SOAP answer as MTOM packs it: the envelope in one MIME part, and binary values in parts that it refers to. */
record Mtom(Payload root, Map<String, byte[]> attachments) {
    private static final String XOP = "http://www.w3.org/2004/08/xop/include";
    private static final String INLINE = """
            <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xop="%s">
              <xsl:param name="values"/>
              <xsl:mode on-no-match="shallow-copy"/>
              <xsl:template match="xop:Include"><xsl:value-of select="$values(string(@href))"/></xsl:template>
            </xsl:stylesheet>""".formatted(XOP);

    /** Any other answer is a root with no attachments. */
    static Mtom unpack(Payload answer) throws IOException {
        if (!answer.contentType().matches("(?is)\\s*multipart/related.*")) {
            return new Mtom(answer, Map.of());
        }
        try {
            MimeMultipart parts = new MimeMultipart(new ByteArrayDataSource(answer.bytes(), answer.contentType()));
            if (!parts.isComplete() || parts.getCount() == 0) {
                throw new IOException("Its last MIME part is cut short.");
            }
            String start = new ContentType(answer.contentType()).getParameter("start");
            Map<String, byte[]> attachments = new LinkedHashMap<>();
            Payload root = null;
            for (int i = 0; i < parts.getCount(); i++) {
                MimeBodyPart part = (MimeBodyPart) parts.getBodyPart(i);
                String id = bare(requireNonNullElse(part.getContentID(), "part " + (i + 1)));
                try (InputStream in = part.getInputStream()) {
                    if (root == null && (start == null || bare(start).equals(id))) {
                        root = new Payload(part.getContentType(), in.readAllBytes());
                    } else if (attachments.put(id, in.readAllBytes()) != null) {
                        throw new IOException("Two of its MIME parts are called " + BadInputException.quote(id) + ".");
                    }
                }
            }
            if (root == null) {
                throw new IOException("It lacks the MIME part that it names as its start.");
            }
            return new Mtom(root, attachments);
        } catch (MessagingException e) {
            throw new IOException(e);
        }
    }

    /** The envelope as it would be without MTOM: each attachment in its place, in Base64. */
    XmlDocument inline(XmlDocument envelope, Xml xml) throws IOException, SaxonApiException {
        Map<String, String> values = new HashMap<>();
        Map<String, byte[]> unused = new LinkedHashMap<>(attachments);
        for (XdmItem href : xml.compile("//xop:Include/string(@href)", Map.of("xop", XOP))
                .evaluate(envelope.node(), name -> null)) {
            String address = href.getStringValue();
            String id = URLDecoder.decode(address.replaceFirst("(?i)^cid:", "").replace("+", "%2B"), UTF_8);
            byte[] bytes = attachments.get(id);
            if (bytes == null) {
                throw new IOException("It lacks the attachment " + BadInputException.quote(id) + ".");
            }
            values.put(address, Base64.getEncoder().encodeToString(bytes));
            unused.remove(id);
        }
        if (!unused.isEmpty()) {
            throw new IOException("No xop:Include gives a place to its attachment "
                    + BadInputException.quote(unused.keySet().iterator().next()) + ".");
        }
        if (values.isEmpty()) {
            return envelope;
        }
        Xslt30Transformer inline = xml.saxon()
                .newXsltCompiler()
                .compile(new StreamSource(new StringReader(INLINE)))
                .load30();
        inline.setStylesheetParameters(Map.of(new QName("values"), XdmMap.makeMap(values)));
        XdmDestination whole = new XdmDestination();
        inline.applyTemplates(envelope.node(), whole);
        return xml.documentOf(whole.getXdmNode());
    }

    private static String bare(String contentId) {
        return contentId.strip().replaceAll("^<|>$", "");
    }
}
