package waybill.console.internal.receive;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.receive.Result;
import waybill.delivery.record.MessageState;

/**
 * What came of a request, as JSON.
 *
 * @param id of its message
 * @param state {@code accepted}, {@code filtered}, {@code parked}, {@code partly parked} or {@code loading}. A message
 *     that is pending, waiting or delivered is accepted, so that a repeat gets the same receipt
 * @param parked the first of its parked parts
 */
public record RequestReceipt(
        long id, String state, @Nullable String reason, List<Result.Part> parked) {
    static RequestReceipt of(Result result) {
        if (result.state() == MessageState.PARKED || result.state() == MessageState.DISCARDED) {
            return new RequestReceipt(result.id(), "parked", result.reason(), List.of());
        }
        if (result.parkedParts() > 0) {
            return new RequestReceipt(
                    result.id(),
                    "partly parked",
                    result.parkedParts() + " of its parts " + (result.parkedParts() == 1 ? "is" : "are")
                            + " parked. Any others were delivered, and must not be sent again.",
                    result.firstParked());
        }
        return result.state() == MessageState.FILTERED
                ? new RequestReceipt(result.id(), "filtered", result.reason(), List.of())
                : accepted(result.id());
    }

    static RequestReceipt accepted(long id) {
        return new RequestReceipt(id, "accepted", null, List.of());
    }

    static RequestReceipt loading(long id) {
        return new RequestReceipt(
                id,
                "loading",
                "It is on record, and its result is not known yet. Do not send it as a new request.",
                List.of());
    }

    boolean isRefusal() {
        return state.endsWith("parked");
    }

    String words() {
        return "Message " + id + " is " + state + "." + (reason == null ? "" : " " + reason)
                + parked.stream()
                        .map(part -> "\n" + part.name() + ": " + part.reason())
                        .collect(joining());
    }
}
