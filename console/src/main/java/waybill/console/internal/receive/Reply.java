package waybill.console.internal.receive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.HttpStatus;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.camel.util.StringHelper;
import waybill.connectors.internal.receive.RequestReceipt;
import waybill.console.http.Json;
import waybill.console.http.Problem;
import waybill.delivery.Body;

/**
 * What a sender is told.
 *
 * @param words the same for a person, and for the {@code Status} of cXML
 * @param headers those of the route's answer
 */
record Reply(int status, String contentType, Body body, String words, Map<String, String> headers) {
    private static final Pattern CXML_RESPONSE = Pattern.compile("(?s)<cXML[\\s>].*?<Response[\\s>]");
    private static final Pattern NOT_IN_XML = Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");

    Reply(int status, String contentType, Body body, String words) {
        this(status, contentType, body, words, Map.of());
    }

    static Reply of(RequestReceipt receipt, int status) {
        return new Reply(status, "application/json", Body.of(Json.pretty(receipt) + "\n"), receipt.words());
    }

    static Reply of(Problem problem) {
        Problem.Details details = problem.details();
        return new Reply(details.status(), "application/problem+json", Body.of(Json.pretty(details)), details.detail());
    }

    /** cXML takes any HTTP status but 200 for a fault of the network, and has its own for the result. */
    Reply asCxml(String payloadId, Instant at) {
        if (CXML_RESPONSE.matcher(new String(body.bytes(), UTF_8)).find()) {
            return new Reply(
                    200, contentType.startsWith("text/plain") ? "text/xml; charset=utf-8" : contentType, body, words);
        }
        int code = switch (status) {
            case 202 -> 201;
            case 413, 415, 422 -> 400;
            case 408, 429, 503, 504 -> 560;
            default -> status < 300 ? 200 : status;
        };
        String name = code == 560
                ? "Temporary server error"
                : code == 201 ? "Accepted" : HttpStatus.forStatus(code).getMessage();
        String response = """
                <?xml version="1.0" encoding="UTF-8"?>
                <!DOCTYPE cXML SYSTEM "http://xml.cxml.org/schemas/cXML/1.2.014/cXML.dtd">
                <cXML payloadID="%s@waybill" timestamp="%s" xml:lang="en">
                  <Response>
                    <Status code="%s" text="%s">%s</Status>
                  </Response>
                </cXML>
                """.formatted(
                        payloadId,
                        at.truncatedTo(ChronoUnit.SECONDS).toString().replace("Z", "+00:00"),
                        code,
                        name,
                        StringHelper.xmlEncode(NOT_IN_XML.matcher(words).replaceAll("?")));
        return new Reply(200, "text/xml; charset=utf-8", Body.of(response), words);
    }
}
