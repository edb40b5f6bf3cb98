package waybill.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.sf.saxon.om.NameChecker;
import waybill.formats.ConfigNode;
import waybill.formats.Spelling;
import waybill.formats.internal.Internal;

/** The part of an export's file that says how its rows are written. */
public final class ExportFormat {
    public static final List<String> KEYS = List.of(
            "format",
            "columns",
            "header",
            "separator",
            "lineEnd",
            "encoding",
            "byteOrderMark",
            "spreadsheet",
            "root",
            "row");

    enum Kind {
        CSV,
        FIXED_WIDTH,
        XML
    }

    enum LineEnd {
        LF,
        CRLF
    }

    final Kind kind;
    final boolean header;
    final char separator;
    final LineEnd lineEnd;
    final Charset charset;
    final boolean byteOrderMark;
    final boolean spreadsheet;
    final String root;
    final String row;
    private final ConfigNode node;
    private final List<ExportColumn> declared = new ArrayList<>();

    public ExportFormat(ConfigNode node) {
        this.node = node;
        kind = node.find("format").map(format -> format.choice(Kind.class)).orElse(Kind.CSV);
        header = node.find("header").map(ConfigNode::flag).orElse(kind == Kind.CSV);
        separator = node.find("separator").map(ExportFormat::character).orElse(',');
        lineEnd = node.find("lineEnd").map(end -> end.choice(LineEnd.class)).orElse(LineEnd.LF);
        charset = node.find("encoding").map(ExportFormat::charset).orElse(UTF_8);
        byteOrderMark = node.find("byteOrderMark").map(ConfigNode::flag).orElse(false);
        spreadsheet = node.find("spreadsheet").map(ConfigNode::flag).orElse(true);
        root = node.find("root").map(ConfigNode::text).orElse("rows");
        row = node.find("row").map(ConfigNode::text).orElse("row");
        node.find("columns")
                .ifPresent(columns ->
                        columns.entries().forEach((name, column) -> declared.add(ExportColumn.of(name, column))));
        if (kind == Kind.FIXED_WIDTH
                && (declared.isEmpty() || declared.stream().anyMatch(column -> column.width() < 1))) {
            throw node.problem("a fixed-width export needs columns, each with a width.");
        }
    }

    /** CSV that a person opens in a spreadsheet. Without the mark, Excel does not read it as UTF-8. */
    @Internal
    public static ExportFormat forDownload() {
        return new ExportFormat(ConfigNode.parse("a download", "{ lineEnd: crlf, byteOrderMark: true }"));
    }

    /** @param names the columns of the rows that will be given; the writer picks those that are declared */
    public ExportWriter open(OutputStream out, List<String> names) throws IOException {
        List<ExportColumn> columns =
                declared.isEmpty() ? names.stream().map(ExportColumn::plain).toList() : declared;
        List<String> folded =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        int[] positions = new int[columns.size()];
        for (int i = 0; i < positions.length; i++) {
            String name = columns.get(i).name();
            positions[i] = declared.isEmpty() ? i : folded.indexOf(name.toLowerCase(Locale.ROOT));
            if (positions[i] < 0) {
                throw node.problem("the query has no column " + name + "." + Spelling.suggestion(name, names));
            }
        }
        for (String name : kind == Kind.XML
                ? Stream.concat(Stream.of(root, row), columns.stream().map(ExportColumn::name))
                        .toList()
                : List.<String>of()) {
            if (!NameChecker.isValidNCName(name)) {
                throw node.problem("\"" + name + "\" cannot be the name of an XML element. Rename it.");
            }
        }
        return new ExportWriter(this, columns, positions, out);
    }

    static char character(ConfigNode node) {
        String text = node.text().equals("tab") ? "\t" : node.text();
        if (text.length() != 1) {
            throw node.problem("one character is expected here.");
        }
        return text.charAt(0);
    }

    private static Charset charset(ConfigNode node) {
        try {
            return Charset.forName(node.text());
        } catch (IllegalArgumentException e) {
            throw node.problem("the encoding " + node.text() + " is not known.");
        }
    }
}
