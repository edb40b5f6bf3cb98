package waybill.formats.xml;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.s9api.XmlProcessingError;
import net.sf.saxon.s9api.Xslt30Transformer;
import net.sf.saxon.s9api.XsltCompiler;
import net.sf.saxon.s9api.XsltExecutable;
import net.sf.saxon.s9api.streams.Steps;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.internal.CauseKind;

/** An XSLT 3.0 stylesheet, compiled once. Safe to share between threads. */
public final class Stylesheet {
    private final Xml xml;
    private final String name;
    private final XsltExecutable executable;
    private final boolean declaresOutput;

    /**
     * @param name the file as messages show it
     * @throws ConfigException with the line of the first error
     */
    public Stylesheet(Xml xml, Path file, String name) {
        this.xml = xml;
        this.name = name;
        if (!Files.isRegularFile(file)) {
            throw new ConfigException(name + " does not exist. Create it, or correct the name that refers to it.");
        }
        List<XmlProcessingError> errors = new ArrayList<>();
        XsltCompiler compiler = xml.saxon().newXsltCompiler();
        compiler.setErrorList(errors);
        try {
            executable = compiler.compile(file.toFile());
        } catch (SaxonApiException e) {
            XmlProcessingError first = errors.stream()
                    .filter(error -> !error.isWarning())
                    .findFirst()
                    .orElse(null);
            String place = first == null
                    ? placeOf(e.getSystemId(), e.getLineNumber())
                    : placeOf(
                            first.getLocation().getSystemId(),
                            first.getLocation().getLineNumber());
            throw new ConfigException(
                    place + ": the stylesheet does not compile: "
                            + String.valueOf(first == null ? e.getMessage() : first.getMessage())
                                    .strip(),
                    e);
        }
        declaresOutput = !executable
                .getUnderlyingCompiledStylesheet()
                .getPrimarySerializationProperties()
                .getProperties()
                .stringPropertyNames()
                .stream()
                .allMatch(key -> key.startsWith("{"));
    }

    public String name() {
        return name;
    }

    /** Returns an {@link XmlDocument}, or a string if the stylesheet has an {@code xsl:output} that says how to write it. */
    public Object apply(XmlDocument input, XPathQuery.Variables parameters) {
        return apply(input, parameters, note -> {});
    }

    /** @param notes gets the text of each {@code xsl:message} that does not terminate */
    public Object apply(XmlDocument input, XPathQuery.Variables parameters, Consumer<String> notes) {
        Xslt30Transformer transformer = executable.load30();
        List<BadInputException> fatal = new ArrayList<>();
        transformer.setMessageHandler(message -> {
            String text = message.getStringValue().strip().replaceAll("\\s+", " ");
            if (message.isTerminate()) {
                fatal.add(refusal(input, text, message.getContent()));
            } else {
                notes.accept(text);
            }
        });
        transformer.setResultDocumentHandler(uri -> {
            fatal.add(faultOf(
                    CauseKind.ROUTE_FAULT,
                    input,
                    name + " uses xsl:result-document, which would write outside the delivery path. Use a split."));
            throw fatal.get(0);
        });
        try {
            transformer.setStylesheetParameters(valuesFor(parameters));
            transformer.setGlobalContextItem(input.node());
            return declaresOutput ? toText(transformer, input) : toTree(transformer, input);
        } catch (SaxonApiException e) {
            if (!fatal.isEmpty()) {
                throw fatal.get(0);
            }
            throw XmlDocument.faultAt(
                    CauseKind.ROUTE_FAULT,
                    input.root(),
                    placeOf(e.getSystemId(), e.getLineNumber()) + " failed: "
                            + String.valueOf(e.getMessage()).strip() + ". Correct the message or the stylesheet.");
        }
    }

    /** A {@code <cause title="...">} in the {@code xsl:message} names the group that the message is parked in. */
    private static BadInputException refusal(XmlDocument input, String text, XdmNode message) {
        BadInputException refusal = faultOf(CauseKind.ROUTE_RULE, input, text);
        return message.select(Steps.child()
                        .where(child -> child.getNodeName() != null
                                && child.getNodeName().getLocalName().equals("cause"))
                        .then(Steps.attribute("title")))
                .findFirst()
                .map(title -> refusal.titled(title.getStringValue()))
                .orElse(refusal);
    }

    private static BadInputException faultOf(CauseKind kind, XmlDocument input, String text) {
        // The very start is no place worth naming, and a wrong one if the document was made of another format.
        return input.root().getLineNumber() == 1 && input.root().getColumnNumber() <= 1
                ? new BadInputException(kind, text)
                : XmlDocument.faultAt(kind, input.root(), text);
    }

    private Map<QName, XdmValue> valuesFor(XPathQuery.Variables parameters) {
        Map<QName, XdmValue> values = new HashMap<>();
        for (QName parameter : executable.getGlobalParameters().keySet()) {
            Object value = parameters.valueOf(parameter);
            if (value != null) {
                values.put(parameter, XPathQuery.toXdm(value));
            }
        }
        return values;
    }

    private static String toText(Xslt30Transformer transformer, XmlDocument input) throws SaxonApiException {
        StringWriter text = new StringWriter();
        Serializer serializer = transformer.newSerializer(text);
        // The text travels on as a string, whatever encoding the stylesheet names.
        serializer.setOutputProperty(Serializer.Property.ENCODING, "UTF-8");
        transformer.applyTemplates(input.node(), serializer);
        return text.toString();
    }

    private XmlDocument toTree(Xslt30Transformer transformer, XmlDocument input) throws SaxonApiException {
        XdmDestination result = new XdmDestination();
        transformer.applyTemplates(input.node(), result);
        XdmNode document = result.getXdmNode();
        if (document == null || document.select(Steps.child("*")).count() != 1) {
            throw XmlDocument.faultAt(
                    CauseKind.ROUTE_FAULT,
                    input.root(),
                    name + " did not make one document of " + input.describeRoot()
                            + ". Check its namespaces; for text, give it <xsl:output method=\"text\"/>.");
        }
        return xml.documentOf(document);
    }

    private String placeOf(@Nullable String systemId, int line) {
        String file = systemId == null ? name : systemId.substring(systemId.lastIndexOf('/') + 1);
        return (name.endsWith(file) ? name : name + ", in " + file) + (line > 0 ? ":" + line : "");
    }
}
