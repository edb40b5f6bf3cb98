package waybill.connectors.internal.receive;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import waybill.delivery.internal.messages.Answers;
import waybill.delivery.store.Database;

/**
 * What the record has to say to the sender of a message, or to the sender of its duplicate.
 *
 * @param answer its route's; null if that gave none, or if any of the message is parked
 */
public record RecordedAnswer(RequestReceipt receipt, Answers.@Nullable Answer answer) {
    /** @param closing whether the bus can wait no longer for a load */
    public static RecordedAnswer of(Database database, long id, BooleanSupplier closing) throws InterruptedException {
        Result result = Result.loaded(database, id, null, closing).orElse(null);
        if (result == null) {
            return new RecordedAnswer(RequestReceipt.accepted(id), null);
        }
        Long first = result.duplicateOf();
        if (first != null) {
            return of(database, first, closing);
        }
        RequestReceipt receipt = RequestReceipt.of(result);
        return new RecordedAnswer(
                receipt,
                receipt.isRefusal()
                        ? null
                        : database.read(sql -> Answers.of(sql, id)).orElse(null));
    }
}
