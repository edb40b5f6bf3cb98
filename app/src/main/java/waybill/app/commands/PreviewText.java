package waybill.app.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Shows people what was detected, the first rows, the first problems and the totals. */
final class PreviewText implements PreviewOutput {
    private static final int MOST_PROBLEMS = 20;
    private static final int WIDEST_CELL = 40;

    private final Terminal out;
    private final int mostRows;
    private final List<List<String>> table = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private long rowsLeftOut;
    private long problemsLeftOut;

    PreviewText(Terminal out, int mostRows) {
        this.out = out;
        this.mostRows = mostRows;
    }

    @Override
    public void columns(List<String> names) {
        table.add(Stream.concat(Stream.of("line"), names.stream()).toList());
    }

    @Override
    public void row(long line, List<String> cells) {
        if (table.size() > mostRows) {
            rowsLeftOut++;
        } else {
            table.add(
                    Stream.concat(Stream.of(Long.toString(line)), cells.stream().map(PreviewText::shorten))
                            .toList());
        }
    }

    @Override
    public void problem(String reason) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(reason);
        } else {
            problemsLeftOut++;
        }
    }

    @Override
    public void end(List<String> notes, List<String> totals) {
        notes.forEach(out::line);
        out.blank();
        out.table("  ", table);
        if (rowsLeftOut > 0) {
            out.line("  and " + Terminal.count(rowsLeftOut, "more row") + "; --rows N shows more");
        }
        out.blank();
        problems.forEach(out::line);
        if (problemsLeftOut > 0) {
            out.line("and " + Terminal.count(problemsLeftOut, "more problem"));
        }
        totals.forEach(out::line);
    }

    private static String shorten(String cell) {
        return cell.length() > WIDEST_CELL ? cell.substring(0, WIDEST_CELL - 3) + "..." : cell;
    }
}
