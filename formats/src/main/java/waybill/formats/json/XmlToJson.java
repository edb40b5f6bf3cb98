package waybill.formats.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.saxon.om.NameChecker;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Steps;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.xml.XmlDocument;

/**
 * The root element becomes the JSON value. Nothing is guessed from how a text looks, so that {@code 001} stays as it is.
 *
 * @param arrays elements that are an array even when there is one of them
 * @param literals elements and attributes whose text is a number, {@code true} or {@code false}
 */
public record XmlToJson(Set<String> arrays, Set<String> literals) {
    private static final JsonFactory JSON = new JsonFactory();

    public String convert(XmlDocument document) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            element(document.root(), json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void element(XdmNode element, JsonGenerator json) throws IOException {
        Map<String, List<XdmNode>> members = new LinkedHashMap<>();
        if (!isRenamed(element)) {
            element.select(Steps.attribute())
                    .forEach(attribute -> members.computeIfAbsent(
                                    "@" + attribute.getNodeName().getLocalName(), unused -> new ArrayList<>())
                            .add(attribute));
        }
        element.select(Steps.child("*"))
                .forEach(child -> members.computeIfAbsent(nameOf(child), unused -> new ArrayList<>())
                        .add(child));
        String text = element.select(Steps.text()).map(XdmNode::getStringValue).collect(joining());
        if (members.isEmpty()) {
            scalar(element, text, json);
            return;
        }
        json.writeStartObject();
        for (Map.Entry<String, List<XdmNode>> member : members.entrySet()) {
            json.writeFieldName(member.getKey());
            values(member.getValue(), member.getValue().size() > 1 || arrays.contains(member.getKey()), json);
        }
        if (!text.isBlank()) {
            json.writeFieldName("#text");
            scalar(element, text, json);
        }
        json.writeEndObject();
    }

    private void values(List<XdmNode> nodes, boolean array, JsonGenerator json) throws IOException {
        if (array) {
            json.writeStartArray();
        }
        for (XdmNode node : nodes) {
            if (node.getNodeKind() == XdmNodeKind.ELEMENT) {
                element(node, json);
            } else {
                scalar(node, node.getStringValue(), json);
            }
        }
        if (array) {
            json.writeEndArray();
        }
    }

    private void scalar(XdmNode node, String text, JsonGenerator json) throws IOException {
        String literal = text.strip();
        if (!literals.contains(nameOf(node))) {
            json.writeString(text);
        } else if (literal.isEmpty()) {
            json.writeNull();
        } else if (literal.equals("true") || literal.equals("false")) {
            json.writeBoolean(literal.equals("true"));
        } else if (literal.matches("[+-]?(\\d{1,100}\\.?\\d{0,100}|\\.\\d{1,100})")) {
            json.writeNumber(new BigDecimal(literal).toPlainString());
        } else {
            throw XmlDocument.faultAt(
                    CauseKind.BAD_VALUE,
                    node,
                    BadInputException.quote(text) + " is not a number. Correct it and send it again.");
        }
    }

    private static boolean isRenamed(XdmNode node) {
        return node.getNodeName().getLocalName().equals(JsonToXml.MEMBER)
                && node.attribute("name") != null
                && !NameChecker.isValidNCName(node.attribute("name"))
                && node.select(Steps.attribute()).count() == 1;
    }

    private static String nameOf(XdmNode node) {
        return node.getNodeKind() == XdmNodeKind.ELEMENT && isRenamed(node)
                ? node.attribute("name")
                : node.getNodeName().getLocalName();
    }
}
