package waybill.formats.table.internal.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;
import waybill.formats.table.internal.text.Encoding;

/** A workbook written in HTML or XML. Its cells are held in memory, and its markup is dropped row by row. */
abstract class MarkupWorkbook implements Workbook {
    private static final Pattern CHARSET = Pattern.compile("(?i)(?:charset|encoding)\\s*=\\s*[\"']?([a-z][\\w-]*)");
    /** Pages that name the one are written in the other, which has more characters. */
    private static final Map<String, String> WIDER = Map.of(
            "ISO-8859-1", "windows-1252", "GB2312", "GBK", "Shift_JIS", "windows-31j", "EUC-KR", "x-windows-949");

    private static final int HEAD_BYTES = 4096;
    /** No cell is written in fewer bytes, so only spans can make more cells than this allows. */
    private static final int BYTES_PER_CELL = 4;

    final Map<String, List<SheetRow>> sheets = new LinkedHashMap<>();
    final Limits limits;
    final Encoding encoding;
    private long cellsHeld;

    MarkupWorkbook(Content content, Grid.Hints hints, Limits limits) throws IOException {
        Workbook.checkSize(content, limits);
        this.limits = limits;
        Charset named = namedCharset(content);
        this.encoding = Encoding.detect(content, hints.encoding() == null ? named : hints.encoding());
    }

    /** Hands over each element as it ends. The file must hold {@code end} after the last {@code rowStart}. */
    void parse(Content content, Parser parser, String rowStart, String end, Consumer<Element> ended)
            throws IOException {
        StringWriter all = new StringWriter();
        try (Reader in = encoding.open(content)) {
            in.transferTo(all);
        }
        String text = all.toString();
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(
                    CauseKind.ENCODING,
                    "The file has bytes that are not text in " + encoding.charset()
                            + ". Save it as UTF-8, or set encoding in the format.");
        }
        Matcher marks = Pattern.compile("(?i)(" + rowStart + ")|" + end).matcher(text);
        boolean open = false;
        while (marks.find()) {
            open = marks.group(1) != null;
        }
        if (open) {
            throw new BadInputException(
                    CauseKind.DAMAGED, "The file ends inside its table, so rows may be missing. Download it again.");
        }
        try (StreamParser elements = new StreamParser(parser).parse(text, "")) {
            elements.stream().forEach(ended);
        }
    }

    void hold(List<SheetRow> sheet, SheetRow row) {
        cellsHeld += row.size();
        if (cellsHeld > limits.documentSize() / BYTES_PER_CELL) {
            throw new BadInputException(
                    CauseKind.TOO_LARGE, "The file spans more cells than limit.document-size allows. Save it as CSV.");
        }
        if (row.size() > 0) {
            sheet.add(row);
        }
    }

    /** A count in an attribute; 0 if there is none. */
    static int count(Element element, String attribute) {
        String digits = element.attr(attribute).strip();
        return digits.isEmpty() || !digits.matches("\\d{1,7}") ? 0 : Integer.parseInt(digits);
    }

    @Override
    public List<String> sheetNames() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public Cursor<RawRow> rows(String sheet, int cells) {
        Iterator<SheetRow> rows = requireNonNull(sheets.get(sheet)).iterator();
        return new Cursor<>() {
            @Override
            public @Nullable RawRow next() {
                return rows.hasNext() ? rows.next().paddedTo(cells) : null;
            }

            @Override
            public void close() {}
        };
    }

    /** Unicode shows in the bytes, and files claim it wrongly, so only a code page counts. */
    private static @Nullable Charset namedCharset(Content content) throws IOException {
        try (InputStream in = content.open()) {
            Matcher named = CHARSET.matcher(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1));
            if (!named.find() || !Charset.isSupported(named.group(1))) {
                return null;
            }
            String name = Charset.forName(named.group(1)).name();
            return name.contains("UTF") || name.equals("US-ASCII")
                    ? null
                    : Charset.forName(WIDER.getOrDefault(name, name));
        }
    }
}
