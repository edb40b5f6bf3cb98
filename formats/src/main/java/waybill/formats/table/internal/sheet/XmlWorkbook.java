package waybill.formats.table.internal.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.text.Encoding;

/** A workbook in the XML format of Excel 2003. */
public final class XmlWorkbook extends MarkupWorkbook {
    private static final Pattern ROOT =
            Pattern.compile("<(?:\\w+:)?Workbook\\s[^>]*urn:schemas-microsoft-com:office:spreadsheet");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,40}(\\.\\d{1,40})?([eE][-+]?\\d{1,3})?");

    private final SheetCells texts = new SheetCells(false);
    private List<SheetRow> rows = new ArrayList<>();
    private long line;

    private XmlWorkbook(Content content, Grid.Hints hints, Limits limits) throws IOException {
        super(content, hints, limits);
    }

    public static boolean matches(String head) {
        return ROOT.matcher(Encoding.asAscii(head)).find();
    }

    public static Grid openSheet(Content content, Grid.Hints hints, Limits limits) throws IOException {
        XmlWorkbook book = new XmlWorkbook(content, hints, limits);
        book.parse(content, Parser.xmlParser(), "<(?:\\w+:)?Row[\\s>]", "</(?:\\w+:)?Workbook", book::take);
        return SheetFile.choose(book, hints);
    }

    private void take(Element element) {
        if (is(element, "Worksheet")) {
            String name = element.attr("ss:Name");
            sheets.put(name.isEmpty() || sheets.containsKey(name) ? "sheet " + (sheets.size() + 1) : name, rows);
            rows = new ArrayList<>();
            line = 0;
        } else if (is(element, "Row")) {
            line = Math.max(line + 1, count(element, "ss:Index"));
            SheetRow row = new SheetRow(line, limits);
            int position = 0;
            for (Element cell : element.children()) {
                position = Math.max(position, count(cell, "ss:Index") - 1);
                put(row, position, cell);
                position = Math.min(position + 1 + count(cell, "ss:MergeAcross"), limits.columns());
            }
            hold(rows, row);
            element.remove();
        }
    }

    private void put(SheetRow row, int position, Element cell) {
        Element data = cell.children().stream()
                .filter(child -> is(child, "Data"))
                .findFirst()
                .orElse(null);
        String text = data == null ? "" : data.wholeText();
        String type = data == null ? "" : data.attr("ss:Type");
        boolean formula = cell.hasAttr("ss:Formula");
        if (formula && text.isEmpty() && !type.equals("String")) {
            row.put(position, SheetCells.notCalculated(""), false);
        } else if (type.equals("Number") && NUMBER.matcher(text).matches()) {
            row.put(position, texts.numeric(new BigDecimal(text), 0, "", formula), true);
        } else {
            row.put(position, type.equals("DateTime") ? text.replaceFirst("T00:00:00(\\.0+)?$", "") : text, false);
        }
    }

    private static boolean is(Element element, String name) {
        return element.tag().localName().equals(name);
    }
}
