package waybill.delivery.internal.repeats;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the rows that a message has for one day with those that are loaded, each at most once, so that identical rows count
 * by their occurrence. The closest likeness is paired first.
 */
final class DayMatch {
    /** Why a row is taken for one that is loaded. */
    enum Evidence {
        ID("the sender's ids"),
        BALANCE("the running balance"),
        ACCOUNT("the account and the rows' values"),
        /** It may be a repeat, and nothing proves it. */
        NONE(""),
        /** Only the values agree. That counts as {@link #NONE} if it holds for much of the file. */
        CHANCE("");

        final String words;

        Evidence(String words) {
            this.words = words;
        }
    }

    @FunctionalInterface
    interface Listener {
        void paired(RowKey row, long loadedBy, Evidence evidence);
    }

    @FunctionalInterface
    private interface Judge {
        /** Null if they are different rows. */
        @Nullable
        Evidence compare(RowKey row, RowKey loaded);
    }

    private final List<KeyBlock> loaded;
    private final int[] starts;
    private final BitSet used = new BitSet();

    DayMatch(List<KeyBlock> loaded) {
        this.loaded = loaded;
        starts = new int[loaded.size() + 1];
        for (int i = 0; i < loaded.size(); i++) {
            starts[i + 1] = starts[i] + loaded.get(i).size();
        }
    }

    boolean hasValuesOf(RowKey row) {
        for (KeyBlock block : loaded) {
            if (block.hasValuesOf(row)) {
                return true;
            }
        }
        return false;
    }

    /** @param wholeDay whether the file has rows before and after this day, and so should hold all of it */
    void pair(KeyBlock rows, boolean wholeDay, Listener listener) {
        BitSet done = new BitSet();
        pair(rows, done, RowKey::whole, DayMatch::ofEqualRows, listener);
        pair(rows, done, RowKey::content, DayMatch::ofEqualRows, listener);
        pair(
                rows,
                done,
                row -> RowKey.mix(row.values(), row.id()),
                (row, other) -> row.id() == 0 ? null : Evidence.ID,
                listener);
        pair(rows, done, row -> RowKey.mix(row.values(), row.balance()), DayMatch::ofEqualBalances, listener);
        pair(rows, done, row -> RowKey.mix(row.values(), row.text()), DayMatch::ofEqualTexts, listener);
        pair(rows, done, RowKey::values, (row, other) -> ofEqualValues(row, other, wholeDay), listener);
    }

    private static Evidence ofEqualRows(RowKey row, RowKey loaded) {
        if (row.id() != 0 || row.balance() != 0) {
            return row.id() != 0 ? Evidence.ID : Evidence.BALANCE;
        }
        return row.hasAccountOf(loaded) ? Evidence.ACCOUNT : Evidence.NONE;
    }

    private static @Nullable Evidence ofEqualBalances(RowKey row, RowKey loaded) {
        if (row.balance() == 0) {
            return null;
        }
        // Two accounts may each open with the same deposit.
        boolean proven = !row.hasOtherIdThan(loaded) && (row.hasAccountOf(loaded) || row.text() == loaded.text());
        return proven ? Evidence.BALANCE : Evidence.NONE;
    }

    private static @Nullable Evidence ofEqualTexts(RowKey row, RowKey loaded) {
        if (row.hasOtherIdThan(loaded) || row.hasOtherBalanceThan(loaded)) {
            return null;
        }
        return row.hasAccountOf(loaded) ? Evidence.ACCOUNT : Evidence.NONE;
    }

    /** Banks reword entries, give them new ids and book late ones in between. But a download may also start between two fares. */
    private static @Nullable Evidence ofEqualValues(RowKey row, RowKey loaded, boolean wholeDay) {
        boolean otherFormat = row.format() != loaded.format();
        boolean otherBalance = row.hasOtherBalanceThan(loaded);
        boolean sameSource = row.hasAccountOf(loaded) || row.text() == loaded.text();
        if ((sameSource && wholeDay) || (row.hasAccountOf(loaded) && otherFormat && !otherBalance)) {
            return Evidence.NONE;
        }
        return otherBalance && !otherFormat ? null : Evidence.CHANCE;
    }

    private void pair(KeyBlock rows, BitSet done, ToLongFunction<RowKey> keyOf, Judge judge, Listener listener) {
        if (done.cardinality() == rows.size()) {
            return;
        }
        KeyIndex index = new KeyIndex(starts[loaded.size()], item -> keyOf.applyAsLong(get(item))).without(used::get);
        for (int i = done.nextClearBit(0); i < rows.size(); i = done.nextClearBit(i + 1)) {
            RowKey row = rows.get(i);
            int item = index.take(
                    keyOf.applyAsLong(row), other -> row.mayBe(get(other)) && judge.compare(row, get(other)) != null);
            if (item >= 0) {
                done.set(i);
                used.set(item);
                listener.paired(
                        row, loaded.get(blockOf(item)).messageId, requireNonNull(judge.compare(row, get(item))));
            }
        }
    }

    private RowKey get(int item) {
        int block = blockOf(item);
        return loaded.get(block).get(item - starts[block]);
    }

    private int blockOf(int item) {
        int found = Arrays.binarySearch(starts, item);
        return found < 0 ? -found - 2 : found;
    }
}
