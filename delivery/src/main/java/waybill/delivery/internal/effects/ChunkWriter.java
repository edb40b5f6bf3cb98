package waybill.delivery.internal.effects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.SqlChange;
import waybill.delivery.Table;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.keys.BusinessKey;
import waybill.delivery.internal.keys.Link;
import waybill.delivery.internal.packed.EntrySource;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Trace;
import waybill.delivery.record.Wait;

/** Writes effects as the bytes of a staged chunk. {@link ChunkReader} reads them. */
public final class ChunkWriter {
    static final byte VERSION = 1;
    static final byte NULL = 0;
    static final byte TEXT = 1;
    static final byte INTEGER = 2;
    static final byte DECIMAL = 3;
    static final byte LONG_DECIMAL = 4;
    static final byte DATE = 5;

    /** What a chunk says about a part, apart from its body and effects. */
    record Part(
            @JsonProperty("heading") MessageIdentity identity,
            MessageState state,
            @Nullable String reason,
            Trace trace,
            int chunks,
            @Nullable Wait pause,
            @Nullable List<BusinessKey> keys,
            @Nullable Link link,
            @Nullable Integer sendsBefore,
            @Nullable ParkCause cause) {}

    private ByteBuffer out = ByteBuffer.allocate(1 << 10);

    private ChunkWriter() {}

    public static byte[] write(
            Map<Table, List<@Nullable Object[]>> rows, List<SqlChange> changes, List<Send> sends, List<Outcome> parts) {
        ChunkWriter writer = new ChunkWriter();
        writer.room(1).put(VERSION);
        writer.effects(rows, changes, sends, parts);
        return Arrays.copyOf(writer.out.array(), writer.out.position());
    }

    private void effects(
            Map<Table, List<@Nullable Object[]>> rows, List<SqlChange> changes, List<Send> sends, List<Outcome> parts) {
        room(4).putInt(rows.size());
        rows.forEach((table, tableRows) -> {
            text(StoredJson.write(table));
            room(4).putInt(tableRows.size());
            for (Object[] row : tableRows) {
                for (Object value : row) {
                    value(value);
                }
            }
        });
        room(4).putInt(changes.size());
        for (SqlChange change : changes) {
            text(change.name());
            text(change.sql());
            room(4).putInt(change.values().size());
            change.values().forEach(this::value);
            value(change.unlessChanged());
        }
        room(4).putInt(sends.size());
        for (Send send : sends) {
            text(send.target());
            text(StoredJson.writeHeaders(send.headers()));
            body(send.body());
        }
        room(4).putInt(parts.size());
        for (Outcome part : parts) {
            Effects.Pause pause = part.effects().pause;
            text(StoredJson.write(new Part(
                    part.identity(),
                    part.state(),
                    part.reason(),
                    part.trace(),
                    part.chunks(),
                    pause == null ? null : pause.until(),
                    part.effects().keys,
                    part.effects().link,
                    part.effects().sendsBefore,
                    part.cause())));
            if (pause != null) {
                body(pause.body());
            }
            body(EntrySource.ofLarge(part.trace().origin()).isPresent() ? Body.EMPTY : requireNonNull(part.body()));
            effects(part.effects().rows, part.effects().changes, part.effects().sends, part.effects().parts);
        }
    }

    private void value(@Nullable Object value) {
        if (value == null) {
            room(1).put(NULL);
        } else if (value instanceof String text) {
            room(1).put(TEXT);
            text(text);
        } else if (value instanceof LocalDate date) {
            room(5).put(DATE).putInt(date.getYear() << 9 | date.getMonthValue() << 5 | date.getDayOfMonth());
        } else if (value instanceof BigDecimal number) {
            decimal(number);
        } else {
            room(9).put(INTEGER).putLong((Long) value);
        }
    }

    private void decimal(BigDecimal number) {
        if (number.precision() <= 18 && number.scale() == (byte) number.scale()) {
            long unscaled = number.scaleByPowerOfTen(number.scale()).longValue();
            room(10).put(DECIMAL).put((byte) number.scale()).putLong(unscaled);
        } else {
            room(1).put(LONG_DECIMAL);
            text(number.toString());
        }
    }

    private void body(Body body) {
        room(1).put((byte) (body.isText() ? 1 : 0));
        bytes(body.bytes());
    }

    private void text(String text) {
        bytes(text.getBytes(UTF_8));
    }

    private void bytes(byte[] bytes) {
        room(4 + bytes.length).putInt(bytes.length).put(bytes);
    }

    private ByteBuffer room(int needed) {
        if (out.remaining() < needed) {
            out = ByteBuffer.allocate(out.capacity() + Math.max(out.capacity() / 2, needed))
                    .put(out.flip());
        }
        return out;
    }
}
