package waybill.app.internal.upgrade;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.diff.CommandVisitor;
import org.apache.commons.text.diff.StringsComparator;

/** Writes what Commons Text finds between two texts in the format of {@code diff -u}. */
final class UnifiedDiff {
    private static final int CONTEXT_LINES = 3;

    private UnifiedDiff() {}

    static String of(String name, String before, String after) {
        List<String> lines = marked(before.lines().toList(), after.lines().toList());
        BitSet shown = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).startsWith(" ")) {
                shown.set(Math.max(0, i - CONTEXT_LINES), Math.min(lines.size(), i + CONTEXT_LINES + 1));
            }
        }
        StringBuilder diff = new StringBuilder("--- " + name + "\n+++ " + name + "\n");
        for (int from = shown.nextSetBit(0); from >= 0; from = shown.nextSetBit(shown.nextClearBit(from))) {
            List<String> earlier = lines.subList(0, from);
            List<String> hunk = lines.subList(from, shown.nextClearBit(from));
            diff.append("@@ -" + range(earlier, hunk, "+") + " +" + range(earlier, hunk, "-") + " @@\n");
            hunk.forEach(line -> diff.append(line).append('\n'));
        }
        return diff.toString();
    }

    private static String range(List<String> earlier, List<String> hunk, String otherSide) {
        long start =
                earlier.stream().filter(line -> !line.startsWith(otherSide)).count();
        long length = hunk.stream().filter(line -> !line.startsWith(otherSide)).count();
        return (length == 0 ? start : start + 1) + "," + length;
    }

    /** Every line, after its sign. The library compares characters, so a character stands for each line. */
    private static List<String> marked(List<String> before, List<String> after) {
        Map<String, Character> codes = new HashMap<>();
        after.forEach(line -> codes.putIfAbsent(line, (char) (codes.size() + 1)));
        Iterator<String> old = before.iterator();
        Iterator<String> fresh = after.iterator();
        List<String> lines = new ArrayList<>();
        new StringsComparator(encode(before, codes), encode(after, codes))
                .getScript()
                .visit(new CommandVisitor<>() {
                    @Override
                    public void visitKeepCommand(Character code) {
                        lines.add(" " + old.next());
                        fresh.next();
                    }

                    @Override
                    public void visitDeleteCommand(Character code) {
                        lines.add("-" + old.next());
                    }

                    @Override
                    public void visitInsertCommand(Character code) {
                        lines.add("+" + fresh.next());
                    }
                });
        return lines;
    }

    private static String encode(List<String> lines, Map<String, Character> codes) {
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(codes.getOrDefault(line, '\0')));
        return text.toString();
    }
}
