package waybill.delivery.internal.repeats;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import waybill.delivery.Table;
import waybill.delivery.work.OutageException;

/**
 * Decides which of one message's rows for one table are loaded already. A file with nothing in common with earlier ones is
 * read once. At the first row that may be a repeat, the whole file is read ahead, and all its rows are judged together.
 */
public final class RepeatFinder {
    /** So many different values must agree before that is more than chance. */
    private static final int BEYOND_CHANCE = 3;

    private static final int MESSAGES_NAMED = 5;

    /**
     * What has been found in one file.
     *
     * @param words such as "40 of its 42 rows were loaded by message 17"
     * @param evidence what proves it; null if a person must say
     */
    public record Finding(String words, @Nullable String evidence) {}

    private final RowKeys keys;
    private final Table table;
    private final long messageId;
    private final long rootId;
    private final @Nullable Long parentId;
    private final Map<Long, DayMatch> days = new HashMap<>();
    private @Nullable Object judged;
    private KeyIndex repeats = new KeyIndex(0, item -> 0);

    /** @param parentId a message whose rows are no reason to skip: the file of a rejected row, or the first of a replay */
    public RepeatFinder(RowKeys keys, Table table, long messageId, long rootId, @Nullable Long parentId) {
        this.keys = keys;
        this.table = table;
        this.messageId = messageId;
        this.rootId = rootId;
        this.parentId = parentId;
    }

    /**
     * Call it for each row before {@link #isRepeat}. It has a result at most once for a file.
     *
     * @param file all the rows that this one comes with: equal for each of them
     * @param skipInDoubt whether a row that may be a repeat counts as one
     * @throws OutageException if a message that this one overlaps is still loading
     */
    @SuppressWarnings("UndefinedEquals") // The parameter's contract defines it.
    public synchronized Optional<Finding> judge(RowKey row, Iterable<RowKey> file, boolean skipInDoubt) {
        if (file.equals(judged) || !dayOf(row).hasValuesOf(row)) {
            return Optional.empty();
        }
        judged = file;
        Map<Long, KeyBlock> alike = new TreeMap<>();
        LongSummaryStatistics range = new LongSummaryStatistics();
        long onLoadedDays = 0;
        boolean newestFirst = true;
        for (RowKey each : file) {
            newestFirst &= each.day() <= range.getMin();
            range.accept(each.day());
            onLoadedDays += keys.blocksOf(table, each.day()).isEmpty() ? 0 : 1;
            if (dayOf(each).hasValuesOf(each)) {
                alike.computeIfAbsent(each.day(), day -> new KeyBlock(messageId, day))
                        .add(each);
            }
        }
        if (newestFirst && range.getMin() < range.getMax()) {
            // An earlier download that ended within a day has that day's oldest rows, so those are paired first.
            alike.replaceAll((day, rows) -> reversed(rows));
        }
        Pairs pairs = new Pairs();
        alike.forEach(
                (day, rows) -> dayOf(rows.get(0)).pair(rows, day > range.getMin() && day < range.getMax(), pairs));
        pairs.weighChance(onLoadedDays);
        long[] skipped = (skipInDoubt
                        ? LongStream.concat(pairs.proven.build(), pairs.doubtful.build())
                        : pairs.proven.build())
                .toArray();
        repeats = new KeyIndex(skipped.length, item -> skipped[item]);
        return pairs.count == 0 ? Optional.empty() : Optional.of(pairs.finding(range.getCount()));
    }

    /** Of several identical rows, as many are repeats as were found to be. */
    public synchronized boolean isRepeat(RowKey row) {
        return judged != null && repeats.take(row.whole(), item -> true) >= 0;
    }

    /**
     * The message that has put this very key on record, in this batch or before. It may be this one.
     *
     * @throws OutageException if that message is still loading
     */
    public Optional<Long> holderOf(RowKey key) {
        Optional<Long> holder = keys.blocksOf(table, key.day()).stream()
                .filter(block -> block.hasValuesOf(key))
                .map(block -> block.messageId)
                .findFirst();
        holder.filter(id -> id != messageId).ifPresent(id -> keys.relyOn(table, id, messageId));
        return holder;
    }

    /** Puts the key of a row that is written on record, with the message's commit. */
    public void written(RowKey row) {
        keys.add(table, messageId, rootId, row);
    }

    private static KeyBlock reversed(KeyBlock rows) {
        KeyBlock reversed = new KeyBlock(rows.messageId, rows.day);
        for (int i = rows.size() - 1; i >= 0; i--) {
            reversed.add(rows.get(i));
        }
        return reversed;
    }

    private DayMatch dayOf(RowKey row) {
        return days.computeIfAbsent(
                row.day(),
                day -> new DayMatch(keys.blocksOf(table, day).stream()
                        .filter(block -> block.messageId != messageId && !Objects.equals(block.messageId, parentId))
                        .toList()));
    }

    private final class Pairs implements DayMatch.Listener {
        private record Chance(RowKey row, long loadedBy) {}

        final LongStream.Builder proven = LongStream.builder();
        final LongStream.Builder doubtful = LongStream.builder();
        long count;
        private final List<Chance> chances = new ArrayList<>();
        private final Set<Long> messages = new TreeSet<>();
        private final Set<DayMatch.Evidence> kinds = EnumSet.noneOf(DayMatch.Evidence.class);

        @Override
        public void paired(RowKey row, long loadedBy, DayMatch.Evidence evidence) {
            if (evidence == DayMatch.Evidence.CHANCE) {
                chances.add(new Chance(row, loadedBy));
                return;
            }
            (evidence == DayMatch.Evidence.NONE ? doubtful : proven).add(row.whole());
            count++;
            kinds.add(evidence);
            if (messages.add(loadedBy) && !keys.relyOn(table, loadedBy, messageId)) {
                kinds.add(DayMatch.Evidence.NONE);
            }
        }

        void weighChance(long rowsOnLoadedDays) {
            if (2L * chances.size() >= rowsOnLoadedDays - count
                    && chances.stream()
                                    .map(chance -> chance.row().values())
                                    .distinct()
                                    .count()
                            >= BEYOND_CHANCE) {
                chances.forEach(chance -> paired(chance.row(), chance.loadedBy(), DayMatch.Evidence.NONE));
            }
        }

        Finding finding(long rows) {
            String by =
                    messages.stream().limit(MESSAGES_NAMED).map(String::valueOf).collect(joining(", "));
            return new Finding(
                    count + " of its " + rows + (rows == 1 ? " row" : " rows") + (count == 1 ? " was" : " were")
                            + " loaded by message" + (messages.size() > 1 ? "s " : " ") + by
                            + (messages.size() > MESSAGES_NAMED ? " and others" : ""),
                    kinds.contains(DayMatch.Evidence.NONE)
                            ? null
                            : kinds.stream().map(kind -> kind.words).collect(joining(" and ")));
        }
    }
}
