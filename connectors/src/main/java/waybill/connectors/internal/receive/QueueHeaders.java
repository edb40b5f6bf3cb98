package waybill.connectors.internal.receive;

import java.util.Map;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import waybill.connectors.Handlings;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** The headers of an exchange that go with it to a broker. */
public final class QueueHeaders {
    private static final Pattern NOT_SENT = Pattern.compile(
            "(?i)(camel|org\\.apache\\.camel|_|waybill(?!name$)|jms(?!correlationid$|type$|xgroupid$)).*",
            Pattern.DOTALL);

    /** Artemis refuses a message whose headers do not fit its journal buffer, and would hold up the queue. */
    private static final int LONGEST = 32_000;

    private QueueHeaders() {}

    public static Map<String, String> of(Exchange exchange) {
        Map<String, String> headers = Handlings.simpleHeaders(exchange, QueueHeaders::isSent);
        int length = 0;
        for (Map.Entry<String, String> header : headers.entrySet()) {
            length += header.getKey().length() + header.getValue().length();
        }
        if (length > LONGEST) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE,
                    "Its headers have " + length + " characters, and a queue takes " + LONGEST
                            + ". Remove the long ones in the route, with removeHeader.");
        }
        return headers;
    }

    public static boolean isSent(String header) {
        return !NOT_SENT.matcher(header).matches();
    }
}
