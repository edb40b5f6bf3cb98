package waybill.formats.table.internal.draft;

import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.ValueType;
import waybill.formats.table.Column;
import waybill.formats.table.internal.layout.ColumnRule;
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;
import waybill.formats.table.internal.values.DecimalMark;
import waybill.formats.table.internal.values.YearFirstCheck;

/** Writes the YAML of a draft: the guessed columns, the date order and the decimal mark, with CHECK at each doubt. */
public final class DraftWriter {
    private static final int ROWS = 1000;

    private final RawTable file;
    private final FormatSpec target;
    private final ColumnGuesses guesses;
    /** The cells that some row holds alone, as the second line of a description does. */
    private final Set<Integer> lone = new HashSet<>();

    private final List<String> lines = new ArrayList<>();

    public DraftWriter(RawTable file, FormatSpec target) throws IOException {
        this.file = file;
        this.target = target;
        List<RawRow> rows = new ArrayList<>();
        try (Cursor<RawRow> all = file.rows()) {
            for (RawRow row = all.next(); row != null && rows.size() < ROWS; row = all.next()) {
                if (row.fault() == null && row.filledCells() > 1) {
                    rows.add(row);
                } else if (row.nextFilled(0) > 0) {
                    lone.add(row.nextFilled(0));
                }
            }
        }
        // The numbers in a footer would pass for columns of money.
        if (rows.stream().filter(DraftWriter::isFooter).count() * 2 <= rows.size()) {
            rows.removeIf(DraftWriter::isFooter);
        }
        List<FileColumn> columns = IntStream.range(0, file.columns().size())
                .mapToObj(position -> column(position, rows))
                .toList();
        this.guesses = new ColumnGuesses(target, columns, rows.size());
    }

    /** A text as YAML takes it inside braces. */
    static String yaml(String text) {
        if (text.matches("[\\p{L}\\d]([\\p{L}\\d _()/.-]*[\\p{L}\\d)])?")) {
            return text;
        }
        return '"' + plain(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static boolean isFooter(RawRow row) {
        return row.cell(0).isEmpty() && row.cells().stream().noneMatch(Dates::isDate);
    }

    private FileColumn column(int position, List<RawRow> rows) {
        String name = file.isNamed() ? Cells.trim(file.columns().get(position)) : "";
        boolean twice = file.grid() != null
                && file.columns().stream()
                                .map(Cells::key)
                                .filter(Cells.key(name)::equals)
                                .count()
                        > 1;
        List<RawRow> filled =
                rows.stream().filter(row -> !row.cell(position).isEmpty()).toList();
        return new FileColumn(
                position,
                twice ? "" : name,
                filled.stream().map(row -> row.cell(position)).toList(),
                filled.stream()
                        .filter(row -> !row.isExact(position))
                        .map(row -> row.cell(position))
                        .toList());
    }

    public String text(String fileName) {
        lines.add("# Reads files like " + quote(fileName) + " into the columns of " + target.name() + ".yaml.");
        lines.add("# This is a draft. docs/table-files.md lists every key.");
        lines.add("");
        String glob = "files: [" + yaml(fileName.replaceAll("\\d([\\d_-]*\\d)?", "*")) + "]";
        boolean byHeader = target.columns().stream()
                .flatMap(column -> guesses.of(column).stream())
                .anyMatch(guess -> !guess.source().name().isEmpty());
        lines.add(
                byHeader
                        ? "# " + glob + "  # chooses this format by the file's name; without it, the header does"
                        : glob + "  # CHECK: only their names tell which files this format reads");
        if (file.isNamed() && !byHeader) {
            lines.add("header: required");
        }
        if (file.grid() != null) {
            file.grid()
                    .sheetAmongOthers()
                    .ifPresent(name -> lines.add("sheet: " + yaml(name) + "  # CHECK: the other sheets are not read"));
        }
        if (file.grid() != null) {
            file.grid()
                    .codePage()
                    .ifPresent(charset ->
                            lines.add("encoding: " + charset.name() + "  # CHECK: do the letters look right?"));
        }
        DecimalMark mark = decimalMark();
        dateOrder(mark);
        lines.add("");
        lines.add("columns:");
        target.fields().forEach(this::field);
        filters();
        lines.add("");
        guesses.unused().stream()
                .filter(column -> !column.cells().isEmpty())
                .forEach(column -> lines.add("# Not read: " + column.label() + ", such as "
                        + quote(column.cells().get(0)) + UnreadColumn.check(column)));
        return lines.stream()
                        .map(DraftWriter::plain)
                        .collect(Collectors.joining("\n"))
                        .strip() + "\n";
    }

    private DecimalMark decimalMark() {
        List<String> numbers = written(type -> type == ValueType.AMOUNT || type == ValueType.DECIMAL);
        Optional<String> proof = numbers.stream()
                .filter(cell -> DecimalMark.provenBy(cell) != null)
                .findFirst();
        Grid grid = file.grid();
        boolean comma = proof.map(cell -> DecimalMark.provenBy(cell) == DecimalMark.COMMA)
                .orElse(grid != null && grid.separator() == ';');
        lines.add("decimalMark: " + (comma ? "comma" : "point")
                + proof.map(cell -> "  # " + quote(cell) + " proves it")
                        .orElse(numbers.isEmpty() ? "" : "  # CHECK: no number proves point or comma"));
        return comma ? DecimalMark.COMMA : DecimalMark.POINT;
    }

    private void dateOrder(DecimalMark mark) {
        List<String> dates = written(type -> type == ValueType.DATE).stream()
                .filter(cell -> !Objects.equals(date(cell, DateOrder.MONTH_FIRST), date(cell, DateOrder.DAY_FIRST)))
                .toList();
        if (dates.isEmpty()) {
            return;
        }
        Optional<String> proof = dates.stream()
                .filter(cell -> date(cell, DateOrder.MONTH_FIRST) == null || date(cell, DateOrder.DAY_FIRST) == null)
                .findFirst();
        boolean dotted = Dates.isDotted(dates.get(0));
        boolean dayFirst = proof.map(cell -> date(cell, DateOrder.MONTH_FIRST) == null)
                .orElse(dotted || mark == DecimalMark.COMMA || target.options().dateOrder() == DateOrder.DAY_FIRST);
        YearFirstCheck yearFirst = new YearFirstCheck(Dates.DEFAULT_PIVOT);
        dates.forEach(yearFirst::add);
        if (dayFirst && proof.isPresent() && yearFirst.isPossible()) {
            lines.add("dateOrder: " + (yearFirst.isLikely() ? "year-first" : "day-first") + "  # CHECK: "
                    + quote(proof.get()) + " could be year-first or day-first: " + yearFirst.readings());
            return;
        }
        lines.add((dotted ? "dottedDateOrder: " : "dateOrder: ") + (dayFirst ? "day-first" : "month-first") + "  # "
                + proof.map(cell -> quote(cell) + " proves it")
                        .orElse("CHECK: " + quote(dates.get(0)) + " could be month-first or day-first"));
    }

    private void field(ColumnRule field) {
        Column column = field.column();
        Optional<ColumnGuesses.Guess> guess = guesses.of(column);
        StringBuilder line = new StringBuilder("  " + yaml(column.name()) + ": {type: " + word(column.type()) + ", ");
        line.append(guess.map(ColumnGuesses.Guess::keys).orElse("absent: true"));
        if (guess.isPresent() && field.required()) {
            line.append(", required: true");
        }
        if (guess.isPresent() && field.text().letterCase() != ColumnRule.LetterCase.KEEP) {
            line.append(", case: ").append(word(field.text().letterCase()));
        }
        if (column.type() == ValueType.TEXT
                && guess.isPresent()
                && lone.contains(guess.get().source().position())) {
            line.append(", continues: true");
        }
        String check = guess.map(ColumnGuesses.Guess::check)
                .orElse(
                        field.required() || column.type() == ValueType.AMOUNT
                                ? "no column is found for it. Replace absent by from or position"
                                : "");
        if (field.lookup() != null) {
            check = "copy its lookup from " + target.name() + ".yaml if this file holds the keys";
        }
        lines.add(line + "}" + (check.isEmpty() ? "" : "  # CHECK: " + check));
    }

    /** Card statements put a word such as Pending where the date will be. */
    private void filters() {
        for (Column column : target.columns()) {
            Optional<String> word = guesses.of(column).stream()
                    .flatMap(guess -> guess.source().cells().stream())
                    .filter(cell -> column.type() == ValueType.DATE
                            && cell.matches("\\p{L}+")
                            && !cell.matches("(?i).*(total|sum).*"))
                    .findFirst();
            if (word.isPresent()) {
                lines.add("");
                lines.add("# filterOut: [{column: " + yaml(column.name()) + ", is: " + word.get()
                        + "}]  # CHECK: such rows are rejected, unless this line leaves them out");
                return;
            }
        }
    }

    private List<String> written(Predicate<ValueType> kind) {
        return target.columns().stream()
                .filter(column -> kind.test(column.type()))
                .flatMap(column -> guesses.of(column).stream())
                .flatMap(guess -> guess.source().written().stream())
                .toList();
    }

    private static @Nullable LocalDate date(String cell, DateOrder order) {
        return Dates.read(cell, order, Dates.DEFAULT_PIVOT);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** YAML takes no control characters, and a line break would end a comment. */
    private static String plain(String text) {
        return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
    }
}
