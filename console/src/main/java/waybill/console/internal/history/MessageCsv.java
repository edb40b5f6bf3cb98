package waybill.console.internal.history;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.audit.Audit;
import waybill.delivery.record.MessageQuery;
import waybill.delivery.record.internal.KeyedMessage;
import waybill.delivery.store.Database;
import waybill.formats.export.ExportFormat;
import waybill.formats.export.ExportWriter;

/** A list of messages for a spreadsheet. */
public final class MessageCsv {
    /** Each block is a short read of its own, so that a slow reader holds no transaction open. */
    private static final int BLOCK = 2_000;

    private static final List<String> COLUMNS = List.of(
            "id",
            "received",
            "route",
            "name",
            "state",
            "keys",
            "business keys",
            "reason",
            "finished",
            "attempts",
            "parent");

    private MessageCsv() {}

    /** @param zone in which the times are written */
    public static void write(Database database, MessageQuery query, Audit.Period period, ZoneId zone, OutputStream out)
            throws IOException {
        DateTimeFormatter time =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(zone);
        ExportWriter csv = ExportFormat.forDownload().open(out, COLUMNS);
        Long before = query.before();
        for (int left = query.limit(); left > 0; left -= BLOCK) {
            List<KeyedMessage> block = KeyedMessage.list(
                    database,
                    new MessageQuery(
                            query.state(),
                            query.route(),
                            query.search(),
                            query.parentId(),
                            before,
                            Math.min(left, BLOCK)),
                    period);
            for (KeyedMessage message : block) {
                csv.write(new @Nullable Object[] {
                    message.id(),
                    time.format(message.receivedAt()),
                    message.route(),
                    message.name(),
                    message.state().label(),
                    KeyedMessage.inWords(message.keys()),
                    KeyedMessage.inWords(message.businessKeys()),
                    message.reason(),
                    message.finishedAt() == null ? null : time.format(message.finishedAt()),
                    message.attempts(),
                    message.parentId()
                });
                before = message.id();
            }
            if (block.size() < BLOCK) {
                break;
            }
        }
        csv.finish();
    }
}
