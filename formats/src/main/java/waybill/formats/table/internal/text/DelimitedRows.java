package waybill.formats.table.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.RawRow;

/** Splits text into rows and cells. FastCSV can neither go back after a stray quote nor give a row's own text. */
final class DelimitedRows implements Cursor<RawRow> {
    private static final String OPEN_QUOTE =
            "a quote opens a cell and does not close it. Close the quote or remove it.";

    private final TextWindow window;
    private final Encoding encoding;
    private final char separator;
    private final Limits limits;
    private final Predicate<RawRow> looksLikeRow;
    private final List<String> cells = new ArrayList<>();
    private long line = 1;
    private int innerLineEnds;
    private @Nullable String fault;

    DelimitedRows(Content content, Encoding encoding, char separator, Limits limits, Predicate<RawRow> looksLikeRow)
            throws IOException {
        this.window = new TextWindow(encoding.open(content));
        this.encoding = encoding;
        this.separator = separator;
        this.limits = limits;
        this.looksLikeRow = looksLikeRow;
    }

    @Override
    public @Nullable RawRow next() throws IOException {
        if (window.at(0) == TextWindow.END) {
            return null;
        }
        cells.clear();
        innerLineEnds = 0;
        fault = null;
        int end = readCell(0);
        while (window.at(end) == separator) {
            if (cells.size() >= limits.columns()) {
                throw BadInputException.at(
                        CauseKind.TOO_LARGE,
                        line,
                        "the row has more than " + limits.columns()
                                + " cells. Check the file's line ends, or raise limit.columns.");
            }
            end = readCell(end + 1);
        }
        TextWindow.checkLength(line, end, limits);
        if (window.at(end) == Encoding.NOT_TEXT) {
            throw BadInputException.at(
                    CauseKind.ENCODING,
                    line,
                    "the file holds bytes that are not " + encoding.charset().name()
                            + " text. If it is a table, save it as UTF-8 CSV, or set encoding in the format.");
        }
        RawRow row = new RawRow(line, window.text(0, end), cells.toArray(new String[0]), fault);
        window.advance(end + lineEndLength(end));
        line += innerLineEnds + 1;
        return row;
    }

    @Override
    public void close() throws IOException {
        window.close();
    }

    /** Adds the cell that starts here, and returns where it ends. */
    private int readCell(int start) throws IOException {
        int first = skipPadding(start);
        // ="007" is how an export keeps a spreadsheet from dropping zeros.
        int opening = window.at(first) == '=' ? first + 1 : first;
        boolean quoted = window.at(opening) == '"';
        int end = quoted ? readQuoted(opening) : -1;
        if (end >= 0) {
            return end;
        }
        end = window.plainUntil(start, separator, Math.max(start, limits.lineLength() + 1));
        String cell = window.text(start, end);
        // Paired quotes are part of the text, as in: "Bud" Smith
        if (quoted && (cell.chars().filter(c -> c == '"').count() % 2 == 1)) {
            fault = OPEN_QUOTE;
        }
        cells.add(cell);
        return end;
    }

    /** Adds the quoted cell and returns where it ends, or returns -1 if this quote does not open a cell. */
    private int readQuoted(int opening) throws IOException {
        int lineEnds = 0;
        int at = opening + 1;
        while (window.at(at) != '"' || window.at(at + 1) == '"') {
            int c = window.at(at);
            if (c == TextWindow.END || c == Encoding.NOT_TEXT || at > limits.lineLength()) {
                return -1;
            }
            int lineEnd = lineEndLength(at);
            lineEnds += lineEnd > 0 ? 1 : 0;
            at += c == '"' ? 2 : Math.max(1, lineEnd);
        }
        int end = skipPadding(at + 1);
        boolean closes = window.at(end) == separator || window.at(end) == TextWindow.END || lineEndLength(end) > 0;
        if (!closes || (lineEnds > 0 && enclosesRows(opening, at))) {
            return -1;
        }
        cells.add(window.text(opening + 1, at).replace("\"\"", "\""));
        innerLineEnds += lineEnds;
        return end;
    }

    private boolean enclosesRows(int opening, int closing) throws IOException {
        int end = closing;
        while (end <= limits.lineLength() && window.at(end) != TextWindow.END && lineEndLength(end) == 0) {
            end++;
        }
        List<String> lines = window.text(opening + 1, end).lines().toList();
        int last = lines.size() - 1;
        // The last line of a true cell also holds the rest of its row, so it proves nothing by itself.
        return lines.subList(1, last).stream().anyMatch(inner -> isRow(List.of(), inner))
                || (isRow(cells, lines.get(0)) && isRow(List.of(), lines.get(last)));
    }

    private boolean isRow(List<String> before, String text) {
        List<String> all = new ArrayList<>(before);
        int start = 0;
        for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
            all.add(text.substring(start, end));
            start = end + 1;
        }
        all.add(text.substring(start));
        return looksLikeRow.test(new RawRow(line, text, all.toArray(new String[0]), null));
    }

    private int skipPadding(int from) throws IOException {
        int at = from;
        for (int c = window.at(at);
                (c == ' ' || c == 0xFEFF) && c != separator && at <= limits.lineLength();
                c = window.at(at)) {
            at++;
        }
        return at;
    }

    private int lineEndLength(int at) throws IOException {
        int c = window.at(at);
        if (c != '\r') {
            return c == '\n' ? 1 : 0;
        }
        if (window.at(at + 1) == '\n') {
            return 2;
        }
        // CR CR LF is a CRLF that was converted once too often.
        return window.at(at + 1) == '\r' && window.at(at + 2) == '\n' ? 3 : 1;
    }
}
