package waybill.console.internal.receive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.receive.Request;
import waybill.connectors.internal.receive.RequestReceipt;
import waybill.connectors.internal.receive.Result;
import waybill.console.http.Problem;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.store.Database;
import waybill.delivery.work.OutageException;

/** Makes the reply to a committed request from the record alone, so that a repeat gets the same on any node. */
final class Replies {

    /**
     * @param own the request's own message; null if its result is not known
     * @param firstId the message whose answer it is: the request's own, or the one that it duplicates
     */
    record Answered(Reply reply, @Nullable Result own, long firstId, Instant at) {}

    private final Database database;
    private final Clock clock;
    private final BooleanSupplier closing;

    /** @param closing whether the bus can wait no longer for a load */
    Replies(Database database, Clock clock, BooleanSupplier closing) {
        this.database = database;
        this.clock = clock;
        this.closing = closing;
    }

    /** @param receipt whether the route keeps no answers */
    Answered to(Request request, Request.Committed committed, boolean receipt) throws InterruptedException {
        long id = committed.messageId();
        try {
            if (request.differsFrom(id, database)) {
                throw new Problem(
                        422,
                        "This Idempotency-Key came with another body, as message " + id
                                + ". Give this request a key of its own.");
            }
            Result own = Result.loaded(database, id, committed.result(), closing)
                    .orElseThrow(() -> new OutageException("Its record is gone."));
            Long firstId = own.duplicateOf();
            Result first = firstId == null
                    ? own
                    : Result.loaded(database, firstId, null, closing).orElse(null);
            return first == null
                    ? new Answered(
                            Reply.of(RequestReceipt.accepted(requireNonNull(firstId)), 200),
                            own,
                            firstId,
                            own.receivedAt())
                    : new Answered(replyTo(first, receipt), own, first.id(), first.receivedAt());
        } catch (OutageException e) {
            if (request.isRepeatable()) {
                throw e;
            }
            // A refusal would bring it again, as a second message.
            return new Answered(Reply.of(RequestReceipt.loading(id), 202), null, id, clock.instant());
        }
    }

    private Reply replyTo(Result result, boolean receiptOnly) {
        RequestReceipt receipt = RequestReceipt.of(result);
        if (receipt.isRefusal() || receiptOnly) {
            return Reply.of(receipt, receipt.isRefusal() ? 422 : 200);
        }
        return database.read(sql -> Answers.of(sql, result.id()))
                .map(answer -> {
                    int status = Integer.parseInt(answer.headers().getOrDefault(Exchange.HTTP_RESPONSE_CODE, "200"));
                    return new Reply(
                            status,
                            answer.headers().getOrDefault(Exchange.CONTENT_TYPE, "application/octet-stream"),
                            answer.body(),
                            status < 300
                                    ? receipt.words()
                                    : new String(answer.body().bytes(), UTF_8),
                            answer.headers());
                })
                .orElseGet(() -> Reply.of(receipt, 200));
    }
}
