package waybill.formats.statement.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.Opening;

/** All that a reader gives. */
public record ReadStatement(List<StatementItem> items, List<String> notes) {
    public static ReadStatement of(StatementReader reader) throws IOException {
        try (reader) {
            List<StatementItem> items = new ArrayList<>();
            for (StatementItem item = reader.next(); item != null; item = reader.next()) {
                items.add(item);
            }
            return new ReadStatement(items, reader.notes());
        }
    }

    public <T extends StatementItem> List<T> all(Class<T> kind) {
        return items.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public List<Entry> entries() {
        return all(Entry.class);
    }

    public List<String> amounts() {
        return entries().stream().map(entry -> entry.amount().toPlainString()).toList();
    }

    /** Each statement as "account currency opening..closing". */
    public List<String> statements() {
        List<String> statements = new ArrayList<>();
        for (Opening opening : all(Opening.class)) {
            all(Closing.class).stream()
                    .filter(closing -> closing.statement() == opening.statement())
                    .forEach(closing -> statements.add(opening.account() + " " + opening.currency() + " "
                            + opening.balance() + ".." + closing.balance()));
        }
        return statements;
    }
}
