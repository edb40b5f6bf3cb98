package waybill.connectors.internal.receive;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
    public static RequestReceipt of(Result result) {
        if (result.state() == MessageState.PARKED || result.state() == MessageState.DISCARDED) {
            return new RequestReceipt(result.id(), "parked", result.reason(), List.of());
        }
        if (result.parkedParts() > 0 && !result.partlyDelivered()) {
            return new RequestReceipt(
                    result.id(),
                    "parked",
                    result.parkedParts() == 1
                            ? result.firstParked().get(0).reason()
                            : "All " + result.parkedParts() + " of its parts are parked.",
                    result.firstParked());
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

    public static RequestReceipt accepted(long id) {
        return new RequestReceipt(id, "accepted", null, List.of());
    }

    public static RequestReceipt loading(long id) {
        return new RequestReceipt(
                id,
                "loading",
                "It is on record, and its result is not known yet. Do not send it as a new request.",
                List.of());
    }

    public String json() {
        try {
            return new ObjectMapper().writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A receipt is text and numbers", e);
        }
    }

    @JsonIgnore
    public boolean isRefusal() {
        return state.endsWith("parked");
    }

    public String words() {
        return "Message " + id + " is " + state + "." + (reason == null ? "" : " " + reason)
                + parked.stream()
                        .map(part -> "\n" + part.name() + ": " + part.reason())
                        .collect(joining());
    }
}
