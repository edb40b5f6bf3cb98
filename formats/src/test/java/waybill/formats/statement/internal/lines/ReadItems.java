package waybill.formats.statement.internal.lines;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;

/** All that a reader has made of a file. */
public record ReadItems(List<StatementItem> items, List<String> notes) {
    public interface Format {
        StatementReader open(Content content, Limits limits) throws IOException;
    }

    public static ReadItems of(Format format, byte[] file) {
        try (StatementReader reader = format.open(Content.of(file), Limits.DEFAULT)) {
            List<StatementItem> items = new ArrayList<>();
            for (StatementItem item = reader.next(); item != null; item = reader.next()) {
                items.add(item);
            }
            return new ReadItems(items, reader.notes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public <T extends StatementItem> List<T> all(Class<T> kind) {
        return items.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public List<StatementItem.Entry> entries() {
        return all(StatementItem.Entry.class);
    }

    public List<String> amounts() {
        return entries().stream()
                .map(StatementItem.Entry::amount)
                .map(BigDecimal::toPlainString)
                .toList();
    }

    public List<String> mismatches() {
        return all(StatementItem.Mismatch.class).stream()
                .map(item -> item.line() + ": " + item.cause())
                .toList();
    }
}
