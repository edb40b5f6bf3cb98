package waybill.formats.table.internal.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;

/** Text in which each line is one cell, to be cut by the format's character ranges. Quotes mean nothing. */
public final class FixedWidthFile implements Grid {
    private final Content content;
    private final Encoding encoding;
    private final Limits limits;
    private final List<RawRow> sample = new ArrayList<>();

    public FixedWidthFile(Content content, @Nullable Charset declared, Limits limits) throws IOException {
        this.content = content;
        this.encoding = Encoding.detect(content, declared);
        this.limits = limits;
        Grid.takeSample(new Lines(), sample);
    }

    @Override
    public Cursor<RawRow> rows(Predicate<RawRow> looksLikeRow) throws IOException {
        return new Lines();
    }

    @Override
    public List<RawRow> sample() {
        return sample;
    }

    @Override
    public char separator() {
        return '\n';
    }

    @Override
    public List<String> notes() {
        return List.of(encoding.note(), "The columns have fixed widths: the format declares it.");
    }

    private final class Lines implements Cursor<RawRow> {
        private final TextWindow window;
        private long line;

        Lines() throws IOException {
            window = new TextWindow(encoding.open(content));
        }

        @Override
        public @Nullable RawRow next() throws IOException {
            // Where files were joined, a byte-order mark would shift the line by one.
            window.advance(window.at(0) == 0xFEFF ? 1 : 0);
            if (window.at(0) == TextWindow.END) {
                return null;
            }
            line++;
            int end = window.plainUntil(0, '\n', limits.lineLength() + 1);
            TextWindow.checkLength(line, end, limits);
            int after = window.at(end);
            if (after == Encoding.NOT_TEXT) {
                throw BadInputException.at(
                        CauseKind.ENCODING,
                        line,
                        "the file holds bytes that are not "
                                + encoding.charset().name()
                                + " text. Save it as UTF-8, or set encoding in the format.");
            }
            String text = window.text(0, end);
            int lineEnd = after == '\r' && window.at(end + 1) == '\n' ? 2 : 1;
            window.advance(after == TextWindow.END ? end : end + lineEnd);
            return new RawRow(line, text, new String[] {text}, null);
        }

        @Override
        public void close() throws IOException {
            window.close();
        }
    }
}
