package waybill.formats.table.internal.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.entries.EntryFile;
import waybill.formats.table.internal.entries.JsonEntries;
import waybill.formats.table.internal.entries.XmlEntries;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.sheet.HtmlWorkbook;
import waybill.formats.table.internal.sheet.XlsWorkbook;
import waybill.formats.table.internal.sheet.XlsxWorkbook;
import waybill.formats.table.internal.sheet.XmlWorkbook;
import waybill.formats.table.internal.text.DelimitedFile;

/**
 * The kinds of table file. A file is of the first kind that matches its first bytes, given as ISO-8859-1 text. Its name
 * proves nothing: banks call their text files .xls. To add a kind, write its class and give it a line here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum FileKind {
    XLSX(XlsxWorkbook::matches, XlsxWorkbook::openSheet),
    // Lambdas, so that POI and its logging load only for such a file.
    XLS(
            head -> head.startsWith("\u00D0\u00CF\u0011\u00E0"),
            (Content content, Grid.Hints hints, Limits limits) -> XlsWorkbook.openSheet(content, hints, limits)),
    XML_WORKBOOK(XmlWorkbook::matches, XmlWorkbook::openSheet),
    HTML(HtmlWorkbook::matches, HtmlWorkbook::openSheet),
    XML(XmlEntries::matches, (content, encoding, limits, known) -> new XmlEntries(content, limits, known)),
    JSON(JsonEntries::matches, JsonEntries::new),
    TEXT(head -> true, DelimitedFile::detect);

    private static final int HEAD_BYTES = 2048;

    private interface GridOpener {
        Grid open(Content content, Grid.Hints hints, Limits limits) throws IOException;
    }

    private interface EntryOpener {
        EntryFile open(Content content, @Nullable Charset encoding, Limits limits, Predicate<String> known)
                throws IOException;
    }

    private final Predicate<String> matches;
    private final GridOpener grid;
    private final @Nullable EntryOpener entries;

    FileKind(Predicate<String> matches, GridOpener grid) {
        this.matches = matches;
        this.grid = grid;
        this.entries = null;
    }

    /** A format with record types has no use for entries, and reads such a file as delimited text. */
    FileKind(Predicate<String> matches, EntryOpener entries) {
        this.matches = matches;
        this.grid = DelimitedFile::detect;
        this.entries = entries;
    }

    public static FileKind of(Content content) throws IOException {
        try (InputStream in = content.open()) {
            String head = new String(in.readNBytes((int) Math.min(HEAD_BYTES, content.size())), ISO_8859_1);
            return Arrays.stream(values())
                    .filter(kind -> kind.matches.test(head))
                    .findFirst()
                    .orElseThrow();
        }
    }

    public boolean hasEntries() {
        return entries != null;
    }

    public Grid openGrid(Content content, Grid.Hints hints, Limits limits) throws IOException {
        return grid.open(content, hints, limits);
    }

    /** The {@code known} names tell an entry from what is wrapped around entries. */
    public EntryFile openEntries(Content content, @Nullable Charset encoding, Limits limits, Predicate<String> known)
            throws IOException {
        return requireNonNull(entries).open(content, encoding, limits, known);
    }
}
