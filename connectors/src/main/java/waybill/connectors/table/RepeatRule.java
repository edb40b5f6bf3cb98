package waybill.connectors.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Handling;
import waybill.delivery.Table;
import waybill.delivery.internal.ParkCause;
import waybill.delivery.internal.repeats.RepeatFinder;
import waybill.delivery.internal.repeats.RowChoice;
import waybill.delivery.internal.repeats.RowKey;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;

/** The {@code repeats} of a mapping: the columns by which a row is known again. */
final class RepeatRule {
    /** Rows without a day are spread over so many places, so that a small file reads few keys. */
    private static final int PLACES_WITHOUT_DAY = 1024;

    private final int[] day;
    private final int[] values;
    private final int[] account;
    private final int[] currency;
    private final int[] format;
    private final int[] id;
    private final int[] balance;
    private final int[] text;
    private final boolean loadsInDoubt;

    private enum Doubt {
        PARK,
        LOAD
    }

    RepeatRule(ConfigNode node, List<String> columns) {
        node.allowOnly("day", "values", "account", "currency", "format", "id", "balance", "text", "inDoubt");
        day = positions(node, "day", columns);
        values = node.find("values").isPresent()
                ? positions(node, "values", columns)
                : IntStream.range(0, columns.size()).toArray();
        account = positions(node, "account", columns);
        currency = positions(node, "currency", columns);
        format = positions(node, "format", columns);
        id = positions(node, "id", columns);
        balance = positions(node, "balance", columns);
        text = positions(node, "text", columns);
        loadsInDoubt =
                node.find("inDoubt").map(choice -> choice.choice(Doubt.class)).orElse(Doubt.PARK) == Doubt.LOAD;
    }

    RowKey keyOf(@Nullable Object[] row) {
        long same = RowKey.hash(row, values);
        long place = day.length == 1 && row[day[0]] instanceof LocalDate date
                ? date.toEpochDay()
                : Long.MIN_VALUE + Math.floorMod(same >>> 8, PLACES_WITHOUT_DAY);
        return new RowKey(
                place,
                same,
                RowKey.hash(row, account),
                RowKey.hash(row, currency),
                RowKey.hash(row, format),
                RowKey.hash(row, id),
                RowKey.hash(row, balance),
                textOf(row));
    }

    /**
     * Adds the row unless an earlier message has loaded it, and returns whether it did. In doubt it parks the message.
     *
     * @param file the keys of all the rows that it comes with
     */
    boolean addIfNew(Table table, @Nullable Object[] row, Iterable<RowKey> file, Handling handling) {
        RowKey key = keyOf(row);
        RepeatFinder finder = handling.rowChoice() == RowChoice.ALL_ROWS
                ? null
                : handling.repeatsIn(table).orElse(null);
        if (finder != null) {
            finder.judge(key, file, !loadsInDoubt).ifPresent(found -> report(found, table, handling));
            if (finder.isRepeat(key)) {
                return false;
            }
        }
        handling.addRow(table, row, key);
        return true;
    }

    private void report(RepeatFinder.Finding found, Table table, Handling handling) {
        if (found.evidence() != null || handling.rowChoice() == RowChoice.NEW_ROWS) {
            handling.note(table.name() + ": " + found.words() + ", and are skipped, "
                    + (found.evidence() == null
                            ? "as the retry asked."
                            : "by the evidence of " + found.evidence() + "."));
        } else if (!loadsInDoubt) {
            handling.parkWhole(
                    ParkCause.ROWS_IN_DOUBT,
                    found.words() + ", or are just like them. If they are the same, retry it with --new-rows."
                            + " If they only look alike, retry it with --all-rows.",
                    "table:" + table.name());
        }
    }

    /** Formats wrap, pad and divide the same words in different ways, so only letters and digits count. */
    private long textOf(@Nullable Object[] row) {
        if (text.length == 0) {
            return 0;
        }
        StringBuilder letters = new StringBuilder();
        for (int position : text) {
            Objects.toString(row[position], "")
                    .codePoints()
                    .filter(Character::isLetterOrDigit)
                    .map(Character::toLowerCase)
                    .forEach(letters::appendCodePoint);
        }
        return RowKey.hash(new Object[] {letters}, new int[1]);
    }

    private static int[] positions(ConfigNode node, String key, List<String> columns) {
        return node.find(key).map(ConfigNode::items).orElse(List.of()).stream()
                .mapToInt(name -> {
                    if (!columns.contains(name.text())) {
                        throw name.problem(name.text() + " is not one of the mapping's columns."
                                + Spelling.suggestion(name.text(), columns));
                    }
                    return columns.indexOf(name.text());
                })
                .toArray();
    }
}
