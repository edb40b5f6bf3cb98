package waybill.formats.statement.internal.export;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.draft.RawTable;
import waybill.formats.table.internal.layout.FileKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.values.Amounts;
import waybill.formats.table.internal.values.Cells;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.Dates;

/** The parts of an export before its columns mean anything: titles, header, and the first rows below. */
final class Outline {
    /** Enough to decide by. The reading itself checks every row. */
    private static final int MOST_ROWS = 3000;

    private static final String OTHER_KIND = "it is XML or JSON of another kind";

    private static final Pattern ACCOUNT_NUMBER = Pattern.compile(
            "\\b[A-Z]{2}\\d\\d(?: ?[A-Z\\d]{4}){2,7}(?: ?[A-Z\\d]{1,3})?\\b|\\d[\\d*Xx]*(?:[ ./-]?[\\d*Xx]){5,}");

    final Grid grid;
    final @Nullable RawRow header;
    final List<RawRow> titles = new ArrayList<>();
    /** Below the header, or from the first entry on. */
    final List<RawRow> rows = new ArrayList<>();
    /** Those rows that have a date and a number, and no label of a balance. */
    final List<RawRow> entries;

    final List<ExportColumn> columns;

    static Outline of(Content content, @Nullable String sheet, Limits limits) throws IOException {
        try (InputStream bytes = content.open()) {
            if (new String(bytes.readNBytes(4), StandardCharsets.ISO_8859_1).equals("%PDF")) {
                throw noExport("it is a PDF, which is made to be printed");
            }
        }
        if (FileKind.of(content).hasEntries()) {
            throw noExport(OTHER_KIND);
        }
        return new Outline(RawTable.of(content, sheet, limits));
    }

    Outline(RawTable table) throws IOException {
        Grid found = table.grid();
        if (found == null) {
            throw noExport(OTHER_KIND);
        }
        grid = found;
        int width = commonestWidth(grid.sample());
        header = findHeader(grid.sample(), width);
        long start = header != null
                ? header.line() + 1
                : grid.sample().stream()
                        .filter(row -> isEntry(row) && row.size() * 4 >= width * 3)
                        .findFirst()
                        .orElseThrow(() -> noExport("no row has both a date and an amount that can be read"))
                        .line();
        try (Cursor<RawRow> all = grid.rows(row -> row.size() == width && isEntry(row))) {
            for (RawRow row = all.next(); row != null && rows.size() < MOST_ROWS; row = all.next()) {
                if (!row.isEmpty() && row.line() >= start) {
                    rows.add(row);
                } else if (!row.isEmpty() && (header == null || row.line() < header.line())) {
                    titles.add(row);
                }
            }
        }
        entries = rows.stream()
                .filter(row -> row.fault() == null && isEntry(row) && row.size() * 2 > width)
                .filter(row -> row.cells().stream().noneMatch(cell -> balanceLabel(cell) != null))
                .toList();
        columns = IntStream.range(0, header == null ? width : Math.max(width, header.size()))
                .mapToObj(at -> ExportColumn.of(at, header == null ? "" : header.cell(at), entries))
                .toList();
    }

    static BadInputException noExport(String why) {
        return new BadInputException(
                CauseKind.WRONG_FILE,
                "This does not look like a bank statement: " + why
                        + ". If it is meant for another route, discard it here and send it there. Statements are read"
                        + " from CAMT, MT940, OFX, BAI2, and a bank's CSV or workbook.");
    }

    static boolean isDate(String cell) {
        return Dates.isDate(cell) || Dates.read(cell, DateOrder.YEAR_FIRST, Dates.DEFAULT_PIVOT) != null;
    }

    static @Nullable Meaning balanceLabel(String cell) {
        return cell.isEmpty() || !Character.isLetter(cell.charAt(0))
                ? null
                : Words.label(cell, Meaning.OPENING, Meaning.CLOSING, Meaning.BALANCE);
    }

    /** Whether a row that no format reads is a remark, a total or a balance, and so no entry that would be lost. */
    static boolean isAside(List<String> cells) {
        if (cells.stream().anyMatch(cell -> balanceLabel(cell) != null)) {
            return true;
        }
        String first =
                cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        return cells.stream().noneMatch(Outline::isDate)
                && (cells.stream().noneMatch(cell -> cell.matches("\\P{L}*\\d\\P{L}*") || Amounts.isAmount(cell))
                        || first.endsWith(":")
                        || Words.label(first, Meaning.TOTAL) != null
                        || (!Cells.startsWithDigit(first)
                                && (Words.within(first, Meaning.TOTAL) || Words.within(first, Meaning.BALANCE))));
    }

    /** What later files of this layout have in common: the header, or else the width and the places of the dates. */
    String layout() {
        if (header != null) {
            return header.cells().stream()
                    .filter(name -> !name.isEmpty())
                    .map(Cells::key)
                    .collect(Collectors.joining(" "));
        }
        return columns.size() + " columns, dates like "
                + columns.stream()
                        .filter(column -> column.kind() == ExportColumn.Kind.DATES)
                        .map(column ->
                                column.values().get(0).replaceAll("\\d+", "9").replaceAll("\\p{L}+", "a") + " in "
                                        + (column.position() + 1))
                        .collect(Collectors.joining(" and "));
    }

    boolean namesMoney() {
        return header != null
                && count(
                                header,
                                Meaning.AMOUNT,
                                Meaning.NET,
                                Meaning.IN,
                                Meaning.OUT,
                                Meaning.BALANCE,
                                Meaning.CURRENCY)
                        > 0;
    }

    /** The account that the titles name. */
    @Nullable
    String account() {
        List<String> named = accountsIn(titles);
        if (named.isEmpty()) {
            return null;
        }
        if (header != null && rows.stream().anyMatch(row -> row.cells().equals(header.cells()))) {
            for (String other :
                    accountsIn(rows.stream().filter(row -> !isEntry(row)).toList())) {
                if (!named.contains(other)) {
                    throw new BadInputException(
                            CauseKind.BAD_STATEMENT,
                            "The file has a table for the account " + named.get(0) + ", and another for " + other
                                    + ". Download each account by itself.");
                }
            }
        }
        return named.get(0);
    }

    private static List<String> accountsIn(List<RawRow> rows) {
        List<String> accounts = new ArrayList<>();
        String label = "";
        for (RawRow row : rows) {
            String own = String.join(" | ", row.cells());
            // The number may stand alone below its label.
            String text = row.filledCells() == 1 && Cells.startsWithDigit(own) ? label + " | " + own : own;
            label = row.filledCells() == 1 && !own.matches("(?s).*\\d.*") ? own : "";
            if (Words.within(text, Meaning.ACCOUNT) || Words.within(text, Meaning.CARD)) {
                ACCOUNT_NUMBER
                        .matcher(text)
                        .results()
                        .map(MatchResult::group)
                        // Neither a date or a period, nor a balance.
                        .filter(number -> !number.matches(".*(\\d[./-]\\d\\d?[./-]\\d.*|\\.\\d\\d)") && !isDate(number))
                        .findFirst()
                        .ifPresent(number -> accounts.add(number.replace(" ", "")));
            }
        }
        return accounts;
    }

    private static boolean isEntry(RawRow row) {
        List<String> cells = row.cells();
        return cells.stream().anyMatch(Outline::isDate)
                && cells.stream()
                                .filter(cell -> isDate(cell) || Amounts.isAmount(cell))
                                .count()
                        > 1
                && cells.stream().anyMatch(Amounts::isAmount);
    }

    private static int commonestWidth(List<RawRow> sample) {
        Map<Integer, Long> counts = sample.stream()
                .filter(Outline::isEntry)
                .collect(Collectors.groupingBy(RawRow::size, Collectors.counting()));
        return counts.keySet().stream()
                .max(Comparator.<Integer, Long>comparing(counts::get).thenComparing(Comparator.naturalOrder()))
                .orElse(0);
    }

    /** The row with most known names, among them a date and an amount; else a row of words right above the entries. */
    private static @Nullable RawRow findHeader(List<RawRow> sample, int width) {
        List<RawRow> wordy = sample.stream()
                .filter(row -> row.filledCells() > 1 && row.cells().stream().noneMatch(Cells::isDateOrAmount))
                .toList();
        RawRow best = null;
        long most = 0;
        for (RawRow row : wordy) {
            long dates = count(row, Meaning.BOOKING_DATE, Meaning.DATE, Meaning.STARTED_DATE, Meaning.VALUE_DATE);
            long amounts = count(row, Meaning.AMOUNT, Meaning.NET, Meaning.IN, Meaning.OUT);
            if (dates > 0 && amounts > 0 && dates + amounts > most) {
                best = row;
                most = dates + amounts;
            }
        }
        for (int i = 0; best == null && i < sample.size(); i++) {
            if (isEntry(sample.get(i)) && sample.get(i).size() == width) {
                RawRow above = i == 0 ? null : sample.get(i - 1);
                return above != null && wordy.contains(above) && above.filledCells() * 2 > width ? above : null;
            }
        }
        return best;
    }

    private static long count(RawRow row, Meaning... meanings) {
        return row.cells().stream()
                .filter(cell -> Stream.of(meanings)
                        .anyMatch(meaning -> Words.names(cell, meaning) || Words.within(cell, meaning)))
                .count();
    }
}
