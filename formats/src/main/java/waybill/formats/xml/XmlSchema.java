package waybill.formats.xml;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.ValidatorHandler;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Steps;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** An XSD 1.0 schema. It is given the tree, so that its errors have the lines of the file even for a part of a batch. */
public final class XmlSchema {
    private static final int MOST_LISTED = 100;
    /** These only repeat, in general words, the error that came just before. */
    private static final Pattern ECHO =
            Pattern.compile("(?s)cvc-(type\\.3\\.1\\.3|attribute\\.3|complex-type\\.2\\.2):.*");

    private final Schema schema;
    private final String name;

    public XmlSchema(Path file, String name) {
        this.name = name;
        try {
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file");
            schema = factory.newSchema(file.toFile());
        } catch (SAXException e) {
            String line = e instanceof SAXParseException at && at.getLineNumber() > 0 ? ":" + at.getLineNumber() : "";
            throw new ConfigException(
                    name
                            + line
                            + (Files.exists(file)
                                    ? ": the schema does not compile: " + e.getMessage()
                                    : " does not exist."),
                    e);
        }
    }

    /** @throws BadInputException that lists every error with its line */
    public void validate(XmlDocument document) {
        Walk walk = new Walk(schema.newValidatorHandler(), document.root());
        try {
            walk.validator.startDocument();
            walk.element(document.root());
            walk.validator.endDocument();
        } catch (SAXException e) {
            walk.add(String.valueOf(e.getMessage()));
        }
        if (walk.count > 0) {
            throw new BadInputException(
                    CauseKind.SCHEMA,
                    String.join("\n", walk.errors) + "\nThat is " + walk.count
                            + (walk.count == 1 ? " error" : " errors") + " against " + name
                            + (walk.count > MOST_LISTED ? ", of which these are the first" : "")
                            + ". Correct it and send it again.");
        }
    }

    private static final class Walk extends DefaultHandler {
        private final ValidatorHandler validator;
        private final List<String> errors = new ArrayList<>();
        private XdmNode current;
        private long count;

        Walk(ValidatorHandler validator, XdmNode root) {
            this.validator = validator;
            this.current = root;
            validator.setErrorHandler(this);
        }

        @Override
        public void error(SAXParseException error) {
            String words = String.valueOf(error.getMessage());
            if (!ECHO.matcher(words).matches()) {
                add(words.replaceFirst("^cvc-[\\w.-]+: ", ""));
            }
        }

        void add(String words) {
            if (count++ < MOST_LISTED) {
                String shown = words.length() > 300 ? words.substring(0, 300) + "..." : words;
                errors.add(XmlDocument.faultAt(
                                CauseKind.SCHEMA,
                                current,
                                "<" + current.getNodeName().getLocalName() + ">: " + shown)
                        .getMessage());
            }
        }

        void element(XdmNode element) throws SAXException {
            for (XdmNode binding : element.select(Steps.namespace()).asListOfNodes()) {
                validator.startPrefixMapping(
                        binding.getNodeName() == null
                                ? ""
                                : binding.getNodeName().getLocalName(),
                        binding.getStringValue());
            }
            AttributesImpl attributes = new AttributesImpl();
            for (XdmNode attribute : element.select(Steps.attribute()).asListOfNodes()) {
                QName key = attribute.getNodeName();
                attributes.addAttribute(
                        key.getNamespace(), key.getLocalName(), key.toString(), "CDATA", attribute.getStringValue());
            }
            QName name = element.getNodeName();
            current = element;
            validator.startElement(name.getNamespace(), name.getLocalName(), name.toString(), attributes);
            for (XdmNode child : element.children()) {
                if (child.getNodeKind() == XdmNodeKind.ELEMENT) {
                    element(child);
                } else if (child.getNodeKind() == XdmNodeKind.TEXT) {
                    char[] text = child.getStringValue().toCharArray();
                    validator.characters(text, 0, text.length);
                }
            }
            current = element;
            validator.endElement(name.getNamespace(), name.getLocalName(), name.toString());
        }
    }
}
