package waybill.delivery.internal.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import waybill.delivery.Body;
import waybill.delivery.record.MessageRecord;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Messages;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/** What a route has answered to a message's sender. It is kept in the delivery transaction, so that a repeat gets the same. */
public final class Answers {
    private static final String BODY = "answer";
    private static final String HEADERS = "headers-of-answer";

    public record Answer(Body body, Map<String, String> headers) {}

    private Answers() {}

    public static void keep(Sql sql, long id, Answer answer) throws SQLException, IOException {
        BodyWriter.replace(sql, id, BODY, answer.body());
        BodyWriter.replace(
                sql,
                id,
                HEADERS,
                Body.of(StoredJson.writeHeaders(answer.headers()).getBytes(UTF_8)));
    }

    /** For a duplicate, that of the first message. Empty if its route gave none, or retention has removed it. */
    public static Optional<Answer> of(Sql sql, long id) throws SQLException, IOException {
        Optional<Long> first = Messages.find(sql, id)
                .filter(message -> message.state() == MessageState.DUPLICATE)
                .map(MessageRecord::parentId);
        if (first.isPresent()) {
            return of(sql, first.get());
        }
        Map<String, ByteArrayOutputStream> byRole = new HashMap<>();
        sql.scan(
                "select role, content from waybill_body where message_id = ? and role like '%answer%' order by role, seq",
                row -> {
                    byRole.computeIfAbsent(row.getString(1), unused -> new ByteArrayOutputStream())
                            .writeBytes(row.getBytes(2));
                    return true;
                },
                id);
        ByteArrayOutputStream headers = byRole.get(HEADERS);
        if (headers == null) {
            return Optional.empty();
        }
        boolean text = !byRole.containsKey(BODY);
        byte[] body = requireNonNull(byRole.get(text ? BODY + "-text" : BODY)).toByteArray();
        return Optional.of(new Answer(Body.of(body, text), StoredJson.readHeaders(headers.toString(UTF_8))));
    }
}
