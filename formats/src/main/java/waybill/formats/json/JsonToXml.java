package waybill.formats.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import net.sf.saxon.om.NameChecker;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.XmlEscape;
import waybill.formats.internal.CauseKind;

/** Numbers keep their digits as written, and a null has no element. */
public final class JsonToXml {
    /** Stands for a member whose name XML does not allow; the name is in its attribute {@code name}. */
    static final String MEMBER = "member";

    private static final String ITEM = "item";

    private final JsonParser json;

    private JsonToXml(JsonParser json) {
        this.json = json;
    }

    /** @param root the name of the root element */
    public static String convert(byte[] bytes, String root, Limits limits) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.xmlDepth())
                        .build())
                .build();
        try (JsonParser json = factory.createParser(bytes)) {
            if (json.nextToken() == null) {
                throw new BadInputException(CauseKind.EMPTY, "It is empty. Ask the sender to send it again.");
            }
            StringBuilder xml = new StringBuilder();
            new JsonToXml(json).element(root, xml);
            if (json.nextToken() != null) {
                throw BadInputException.at(
                        CauseKind.BAD_JSON,
                        json.currentTokenLocation().getLineNr(),
                        "a second JSON value starts here. Put them in an array.");
            }
            return xml.toString();
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            String cause = "the JSON cannot be read: " + e.getOriginalMessage().replaceAll(" \\(.*\\[Source.*", "")
                    + ". Correct it and send it again.";
            throw place == null
                    ? new BadInputException(CauseKind.BAD_JSON, "T" + cause.substring(1))
                    : BadInputException.at(CauseKind.BAD_JSON, place.getLineNr(), place.getColumnNr(), cause);
        } catch (IOException e) {
            throw new BadInputException(
                    CauseKind.ENCODING, "It is not JSON in UTF-8, UTF-16 or UTF-32. Save it as UTF-8.");
        }
    }

    private void member(String name, StringBuilder xml) throws IOException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                element(name, xml);
            }
        } else if (json.currentToken() != JsonToken.VALUE_NULL) {
            element(name, xml);
        }
    }

    private void element(String name, StringBuilder xml) throws IOException {
        boolean valid = NameChecker.isValidNCName(name);
        xml.append('<').append(valid ? name : MEMBER);
        if (!valid) {
            attribute("name", name, xml);
        }
        StringBuilder content = new StringBuilder();
        switch (json.currentToken()) {
            case START_OBJECT -> members(valid, xml, content);
            case START_ARRAY -> member(ITEM, content);
            case VALUE_NULL -> {}
            default -> XmlEscape.text(json.getText(), content, line());
        }
        xml.append('>')
                .append(content)
                .append("</")
                .append(valid ? name : MEMBER)
                .append('>');
    }

    private void members(boolean takesAttributes, StringBuilder startTag, StringBuilder content) throws IOException {
        while (json.nextToken() != JsonToken.END_OBJECT) {
            String name = json.currentName();
            boolean scalar = json.nextToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL;
            if (scalar && takesAttributes && name.startsWith("@") && NameChecker.isValidNCName(name.substring(1))) {
                attribute(name.substring(1), json.getText(), startTag);
            } else if (scalar && name.equals("#text")) {
                XmlEscape.text(json.getText(), content, line());
            } else {
                member(name, content);
            }
        }
    }

    private void attribute(String name, String value, StringBuilder xml) {
        xml.append(' ').append(name).append("=\"");
        XmlEscape.attribute(value, xml, line());
        xml.append('"');
    }

    private long line() {
        return json.currentTokenLocation().getLineNr();
    }
}
