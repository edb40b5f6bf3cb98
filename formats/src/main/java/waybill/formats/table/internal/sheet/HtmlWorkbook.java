package waybill.formats.table.internal.sheet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.text.Encoding;

/** A web page, as banks save one under the name .xls. Each table is a sheet, and the largest comes first. */
public final class HtmlWorkbook extends MarkupWorkbook {
    private static final String PROLOG = "(?is)(?:<\\?.*?>\\s*|<!--.*?-->\\s*)*+";
    /** XML entries may stand under a root named table, so such a start needs a cell of HTML behind it. */
    private static final Pattern START = Pattern.compile(PROLOG + "<(?:(?:!doctype\\s+html|html|head|meta|style)[\\s>]"
            + "|(?:table|body|div|span|center|font|form|link|title|script|br|h\\d|p|b)[\\s>/].*<t[dh][\\s>])");

    private static final Pattern WEB_ARCHIVE = Pattern.compile("(?is)(?:MIME-Version|From):.*multipart/related");
    /** Tables of fewer columns lay the page out. */
    private static final int NARROWEST = 3;

    private final Map<Element, Table> tables = new LinkedHashMap<>();
    private long line;

    private static final class Table {
        final List<SheetRow> rows = new ArrayList<>();
        /** For each column, how many more rows a cell from above covers. */
        final Map<Integer, Integer> covered = new HashMap<>();

        int width;
    }

    private HtmlWorkbook(Content content, Grid.Hints hints, Limits limits) throws IOException {
        super(content, hints, limits);
    }

    /** Refuses a web archive, which no kind reads. */
    public static boolean matches(String head) {
        String start = Encoding.asAscii(head);
        if (WEB_ARCHIVE.matcher(start).lookingAt()) {
            throw new BadInputException(
                    CauseKind.WRONG_FILE,
                    "The file is a web archive (MHTML), which cannot be read."
                            + " Open it in a spreadsheet program, and save it as .xlsx or CSV.");
        }
        return START.matcher(start).lookingAt();
    }

    public static Grid openSheet(Content content, Grid.Hints hints, Limits limits) throws IOException {
        HtmlWorkbook page = new HtmlWorkbook(content, hints, limits);
        page.parse(content, Parser.htmlParser(), "<tr[\\s>]", "</(?:table|body|html)", page::take);
        page.nameSheets();
        return SheetFile.choose(page, hints);
    }

    @Override
    public String note(String sheet) {
        return "The file is a web page, and its " + sheet
                + " is read. A line is a row of the page's tables. The encoding is " + encoding.charset() + ".";
    }

    /** A table inside a cell ends first, and so has given up its rows by the time the cell is read. */
    private void take(Element row) {
        Element owner = row.nameIs("tr") ? row.closest("table") : null;
        if (owner == null) {
            return;
        }
        Table table = tables.computeIfAbsent(owner, unused -> new Table());
        SheetRow cells = new SheetRow(++line, limits);
        int position = 0;
        for (Element cell : row.children()) {
            if (cell.nameIs("td") || cell.nameIs("th")) {
                while (table.covered.containsKey(position)) {
                    position++;
                }
                cells.put(position, cell.text(), false);
                int end = Math.min(position + Math.max(1, count(cell, "colspan")), limits.columns());
                for (int down = count(cell, "rowspan"); down > 1 && position < end; position++) {
                    table.covered.put(position, down);
                }
                position = end;
            }
        }
        table.covered.replaceAll((column, rows) -> rows - 1);
        table.covered.values().removeIf(rows -> rows == 0);
        table.width = Math.max(table.width, position);
        hold(table.rows, cells);
        row.remove();
    }

    /** Tables of one width are one sheet: pages put the header, or each printed page, in a table of its own. */
    private void nameSheets() {
        Map<String, List<SheetRow>> found = new LinkedHashMap<>();
        Map<Integer, String> byWidth = new HashMap<>();
        for (Table table : tables.values()) {
            if (!table.rows.isEmpty()) {
                String own = "table " + (found.size() + 1);
                String name = table.width < NARROWEST ? own : byWidth.computeIfAbsent(table.width, width -> own);
                found.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(table.rows);
            }
        }
        tables.clear();
        if (found.isEmpty()) {
            throw new BadInputException(
                    CauseKind.WRONG_FILE,
                    "The file is a web page with no table in it, perhaps a sign-in page or a frame."
                            + " Download it again, or save it as .xlsx or CSV.");
        }
        found.values().forEach(rows -> rows.sort(Comparator.comparingLong(SheetRow::line)));
        found.entrySet().stream()
                .sorted(Comparator.comparingLong(sheet -> -weight(sheet.getValue())))
                .forEach(sheet -> sheets.put(sheet.getKey(), sheet.getValue()));
    }

    /** A block of account details can be longer than a short statement, but is not as wide. */
    private static long weight(List<SheetRow> rows) {
        return rows.stream()
                .mapToLong(row -> row.size() < NARROWEST ? 1 : 100L * row.size())
                .sum();
    }
}
