package waybill.delivery.internal.effects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Body;
import waybill.delivery.Send;
import waybill.delivery.SqlChange;
import waybill.delivery.Table;
import waybill.delivery.record.StoredJson;
import waybill.delivery.record.Wait;

/** Reads what {@link ChunkWriter} wrote. */
public final class ChunkReader {
    private final byte[] chunk;
    private final ByteBuffer in;

    private ChunkReader(byte[] chunk) {
        this.chunk = chunk;
        this.in = ByteBuffer.wrap(chunk);
    }

    public static Effects read(byte[] chunk) throws IOException {
        ChunkReader reader = new ChunkReader(chunk);
        if (reader.in.get() != ChunkWriter.VERSION) {
            throw new IOException("A staged chunk was written by a newer Waybill. Run that version");
        }
        return reader.effects();
    }

    private Effects effects() throws IOException {
        Effects effects = new Effects();
        for (int tables = in.getInt(); tables > 0; tables--) {
            Table table = StoredJson.read(text(), Table.class);
            int count = in.getInt();
            List<@Nullable Object[]> rows = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                @Nullable Object[] row = new Object[table.columns().size()];
                for (int column = 0; column < row.length; column++) {
                    row[column] = value();
                }
                rows.add(row);
            }
            effects.rows.put(table, rows);
        }
        for (int changes = in.getInt(); changes > 0; changes--) {
            effects.add(new SqlChange(text(), text(), values(), (String) value()));
        }
        for (int sends = in.getInt(); sends > 0; sends--) {
            effects.add(new Send(text(), StoredJson.readHeaders(text()), body()));
        }
        for (int parts = in.getInt(); parts > 0; parts--) {
            ChunkWriter.Part part = StoredJson.read(text(), ChunkWriter.Part.class);
            Wait wait = part.pause();
            Effects.Pause pause = wait == null ? null : new Effects.Pause(wait, body());
            Outcome outcome = new Outcome(
                    part.identity(),
                    part.state(),
                    part.reason(),
                    part.trace(),
                    body(),
                    effects(),
                    part.chunks(),
                    null,
                    part.cause());
            outcome.effects().pause = pause;
            outcome.effects().keys = requireNonNullElse(part.keys(), List.of());
            outcome.effects().link = part.link();
            effects.add(outcome);
            outcome.effects().sendsBefore = requireNonNullElse(part.sendsBefore(), Integer.MAX_VALUE);
        }
        return effects;
    }

    private List<@Nullable Object> values() throws IOException {
        List<@Nullable Object> values = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            values.add(value());
        }
        return values;
    }

    private @Nullable Object value() throws IOException {
        byte tag = in.get();
        return switch (tag) {
            case ChunkWriter.NULL -> null;
            case ChunkWriter.TEXT -> text();
            case ChunkWriter.INTEGER -> in.getLong();
            case ChunkWriter.DECIMAL -> {
                int scale = in.get();
                yield BigDecimal.valueOf(in.getLong(), scale);
            }
            case ChunkWriter.LONG_DECIMAL -> new BigDecimal(text());
            case ChunkWriter.DATE -> {
                int date = in.getInt();
                yield LocalDate.of(date >> 9, date >> 5 & 15, date & 31);
            }
            default -> throw new IOException("A staged chunk is damaged: it has a value of kind " + tag);
        };
    }

    private Body body() {
        boolean text = in.get() == 1;
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return Body.of(bytes, text);
    }

    private String text() {
        int length = in.getInt();
        String text = new String(chunk, in.position(), length, UTF_8);
        in.position(in.position() + length);
        return text;
    }
}
