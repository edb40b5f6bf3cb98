package waybill.routes.internal.groups;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.StreamCache;
import org.apache.camel.WrappedFile;
import waybill.connectors.Bodies;
import waybill.connectors.Records;
import waybill.connectors.Spool;
import waybill.delivery.Body;
import waybill.delivery.record.StoredJson;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.Row;
import waybill.formats.xml.XmlDocument;

/**
 * An exchange as the record keeps it.
 *
 * @param state JSON of all but the body, and of the form that the body had
 * @param body the bytes or the text itself, or JSON for a list, a map or a number
 */
record StoredExchange(String state, Body body) {
    private static final String FORM = "form";

    /** @throws BadInputException if the body is an object that cannot be stored */
    static StoredExchange of(Exchange exchange, Bodies bodies) {
        ObjectNode state = StoredValues.writeAllButBody(exchange);
        Object value = exchange.getMessage().getBody();
        Body body;
        if (value instanceof CharSequence text) {
            state.put(FORM, "text");
            body = Body.of(text.toString());
        } else if (value instanceof Body
                || value instanceof byte[]
                || value instanceof Spool.Made
                || value instanceof Row.Accepted
                || value instanceof XmlDocument
                || value instanceof InputStream
                || value instanceof StreamCache
                || value instanceof Records) {
            body = bodies.bytes(exchange);
            // A large one is read now: its file may be archived before the commit.
            body = Body.of(body.bytes(), body.isText());
        } else {
            try {
                body = Body.of(StoredValues.write(value).toString());
                state.put(FORM, "json");
            } catch (StoredValues.UnknownTypeException e) {
                body = Body.of(bytesOf(exchange, e));
            }
        }
        return new StoredExchange(state.toString(), body);
    }

    void restoreTo(Exchange exchange) throws IOException {
        JsonNode json = StoredJson.read(state, JsonNode.class);
        StoredValues.readAllButBody(json, exchange);
        exchange.getMessage()
                .setBody(
                        switch (json.path(FORM).asText()) {
                            case "text" -> new String(body.bytes(), UTF_8);
                            case "json" ->
                                StoredValues.read(
                                        StoredJson.read(new String(body.bytes(), UTF_8), JsonNode.class),
                                        exchange.getContext());
                            default -> body;
                        });
    }

    /** For a file, such as that of a zip strategy, or a DOM. */
    private static byte[] bytesOf(Exchange exchange, StoredValues.UnknownTypeException unknown) {
        Object value = exchange.getMessage().getBody();
        boolean isContent = value instanceof WrappedFile
                || value instanceof File
                || value instanceof Path
                || value instanceof org.w3c.dom.Node;
        byte[] bytes = isContent ? exchange.getMessage().getBody(byte[].class) : null;
        if (bytes == null) {
            throw new BadInputException(
                    CauseKind.ROUTE_FAULT,
                    "A group is kept in the record, which cannot hold a " + unknown.getMessage()
                            + ". Make the body text, bytes, a list or a map, for example with marshal.");
        }
        return bytes;
    }
}
