package waybill.console.internal.receive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import waybill.connectors.internal.receive.Request;
import waybill.connectors.internal.receive.Result;
import waybill.console.http.Problem;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.store.Database;
import waybill.delivery.work.OutageException;

/** Makes the reply to a committed request from the record alone, so that a repeat gets the same on any node. */
final class Replies {
    private static final long LOAD_LOOK_MILLIS = 100;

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
            Result own = loaded(id, committed.result()).orElseThrow(() -> new OutageException("Its record is gone."));
            Long firstId = own.duplicateOf();
            Result first = firstId == null ? own : loaded(firstId, null).orElse(null);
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

    /** Waits until no table can refuse the message any more. Empty if retention has removed it. */
    private Optional<Result> loaded(long id, @Nullable Result known) throws InterruptedException {
        Result result = known == null ? Result.read(database, List.of(id)).get(id) : known;
        while (result != null && result.loading()) {
            if (closing.getAsBoolean()) {
                throw new OutageException("The bus is stopping.");
            }
            Thread.sleep(LOAD_LOOK_MILLIS);
            result = Result.read(database, List.of(id)).get(id);
        }
        return Optional.ofNullable(result);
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
                                    : new String(answer.body().bytes(), UTF_8));
                })
                .orElseGet(() -> Reply.of(receipt, 200));
    }
}
