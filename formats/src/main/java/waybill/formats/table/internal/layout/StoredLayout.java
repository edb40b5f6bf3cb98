package waybill.formats.table.internal.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static waybill.formats.BadInputException.quote;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.internal.values.DateOrder;
import waybill.formats.table.internal.values.DecimalMark;

/**
 * The decisions made for a file, as text that is stored with its rejected rows. Stored texts outlive releases: a change
 * of meaning needs a new version, and the old ones must still be read.
 */
public final class StoredLayout {
    private static final String VERSION = "v1";
    private static final Pattern TEXT = Pattern.compile(VERSION
            + " sep=(?<sep>\\d{1,5}) cells=(?<used>\\d{1,9})/(?<width>\\d{1,9})(?<padded>p?)"
            + " dates=(?<dates>mdy|dmy|ymd|open)(?<dotted>\\.?) mark=(?<mark>[.,]) at=(?<at>\\S*)(?<sheet> sheet)?"
            + "(?: unmarked=(?<unmarked>\\S+))?");
    private static final Map<DateOrder, String> ORDERS =
            Map.of(DateOrder.MONTH_FIRST, "mdy", DateOrder.DAY_FIRST, "dmy", DateOrder.YEAR_FIRST, "ymd");

    private final Matcher parts;

    public StoredLayout(String text) {
        parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    CauseKind.REJECTED_ROWS,
                    "The stored layout " + quote(text) + " is not known to this version. Send the row in a new file.");
        }
    }

    public static String write(FormatSpec format, MappedTable table, Notation notation) {
        RowShape shape = table.shapes().get(0);
        return VERSION + " sep=" + (int) table.separator()
                + " cells=" + shape.used() + "/" + shape.width() + (shape.isPadded() ? "p" : "")
                + " dates=" + (notation.dateOrder() == null ? "open" : ORDERS.get(notation.dateOrder()))
                + (notation.dotted() ? "." : "") + " mark=" + notation.mark().symbol()
                + " at="
                + format.sources().stream()
                        .map(source -> prefix(source) + (shape.position(source) + 1))
                        .collect(Collectors.joining(","))
                + (table.isSheet() ? " sheet" : "")
                + (notation.unmarkedDebits().isEmpty()
                        ? ""
                        : notation.unmarkedDebits().stream()
                                .map(id -> URLEncoder.encode(id, UTF_8))
                                .collect(Collectors.joining(",", " unmarked=", "")));
    }

    public char separator() {
        return (char) Integer.parseInt(parts.group("sep"));
    }

    public boolean isSheet() {
        return parts.group("sheet") != null;
    }

    public int width() {
        return Integer.parseInt(parts.group("width"));
    }

    public Notation notation(FormatSpec format) {
        DateOrder order = ORDERS.entrySet().stream()
                .filter(entry -> entry.getValue().equals(parts.group("dates")))
                .map(Map.Entry::getKey)
                .findAny()
                .orElse(format.options().dateOrder());
        return new Notation(
                order,
                !parts.group("dotted").isEmpty(),
                null,
                parts.group("mark").equals(".") ? DecimalMark.POINT : DecimalMark.COMMA,
                null,
                Stream.ofNullable(parts.group("unmarked"))
                        .flatMap(Pattern.compile(",")::splitAsStream)
                        .map(id -> URLDecoder.decode(id, UTF_8))
                        .toList(),
                List.of());
    }

    /** Columns are stored by name, because the format may have been edited since. */
    RowShape shape(FormatSpec format) {
        return new RowShape(
                format.sources().stream().mapToInt(this::position).toArray(),
                Integer.parseInt(parts.group("used")),
                width(),
                !parts.group("padded").isEmpty(),
                null);
    }

    private int position(SourceCell source) {
        Matcher stored = Pattern.compile("(?:^|,)" + Pattern.quote(prefix(source)) + "(\\d{1,9})")
                .matcher(parts.group("at"));
        if (source.isNamed() && stored.find()) {
            return Integer.parseInt(stored.group(1)) - 1;
        }
        if (source.isNamed() && !source.optional()) {
            throw new BadInputException(
                    CauseKind.REJECTED_ROWS,
                    "The format has gained the column " + source.id()
                            + " since the row's file was read. Put a header line above the row.");
        }
        return source.position();
    }

    private static String prefix(SourceCell source) {
        return URLEncoder.encode(source.id(), UTF_8) + ":";
    }
}
