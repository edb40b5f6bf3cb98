package waybill.delivery.internal.commit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.internal.effects.Placeholders;
import waybill.delivery.record.StoredJson;
import waybill.delivery.store.Sql;

/** Puts the next numbers of their counters in the place of {@link Placeholders}, within one transaction. */
final class Numbering {
    private static final long LARGEST = 999_999_999;

    private final Sql sql;
    private final Map<String, String> taken = new HashMap<>();

    Numbering(Sql sql) {
        this.sql = sql;
    }

    void fill(List<Send> sends) throws SQLException, IOException {
        for (int i = 0; i < sends.size(); i++) {
            if (sends.get(i).headers().containsKey(Placeholders.HEADER)) {
                sends.set(i, filled(sends.get(i)));
            }
        }
    }

    Send filled(Send send) throws SQLException, IOException {
        Map<String, String> headers = new LinkedHashMap<>(send.headers());
        Map<String, String> counters =
                StoredJson.readHeaders(requireNonNullElse(headers.remove(Placeholders.HEADER), ""));
        // Latin-1 keeps every byte as it is.
        String text = new String(send.body().bytes(), ISO_8859_1);
        for (Map.Entry<String, String> counter : counters.entrySet()) {
            String placeholder = counter.getKey();
            if (text.contains(placeholder)
                    || headers.values().stream().anyMatch(value -> value.contains(placeholder))) {
                String number = numberFor(placeholder, counter.getValue().split(" ", 2));
                text = text.replace(placeholder, number);
                headers.replaceAll((name, value) -> value.replace(placeholder, number));
            }
        }
        return new Send(
                send.target(),
                headers,
                Body.of(text.getBytes(ISO_8859_1), send.body().isText()));
    }

    private String numberFor(String placeholder, String[] widthAndCounter) throws SQLException, IOException {
        String number = taken.get(placeholder);
        if (number == null) {
            long count = sql.number(
                    "insert into waybill_sequence (name, next_id) values (?, 2) on conflict (name)"
                            + " do update set next_id = waybill_sequence.next_id + 1 returning next_id - 1",
                    "number " + widthAndCounter[1]);
            number = Placeholders.padded((count - 1) % LARGEST + 1, Integer.parseInt(widthAndCounter[0]));
            taken.put(placeholder, number);
        }
        return number;
    }
}
