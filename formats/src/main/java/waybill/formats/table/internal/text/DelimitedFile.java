package waybill.formats.table.internal.text;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.rows.Cursor;
import waybill.formats.table.internal.rows.Grid;
import waybill.formats.table.internal.rows.RawRow;

/** A file of delimited text whose encoding and separator are known. */
public final class DelimitedFile implements Grid {
    private static final String USUAL_SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\\r\\n\"])\"?[,;\\t ]*(?:[\\r\\n]|$)");
    private static final int SEPARATOR_LINE_LENGTH = 100;

    private final Content content;
    private final Encoding encoding;
    private final Limits limits;
    private final char separator;
    private final Origin origin;
    private final List<RawRow> sample = new ArrayList<>();
    private @Nullable BadInputException unreadable;

    private enum Origin {
        LINE,
        FORMAT,
        ROWS,
        LAYOUT
    }

    private DelimitedFile(Content content, Encoding encoding, Limits limits, char separator, Origin origin)
            throws IOException {
        this.content = content;
        this.encoding = encoding;
        this.limits = limits;
        this.separator = separator;
        this.origin = origin;
        try {
            Grid.takeSample(rows(row -> false), sample);
        } catch (BadInputException e) {
            // Other separators are tried too, so the fault is reported only if this one is chosen.
            unreadable = e;
        }
    }

    public static DelimitedFile detect(Content content, Grid.Hints hints, Limits limits) throws IOException {
        Encoding encoding = Encoding.detect(content, hints.encoding());
        Matcher separatorLine = SEPARATOR_LINE.matcher(start(content, encoding));
        if (separatorLine.lookingAt()) {
            return new DelimitedFile(
                            content, encoding, limits, separatorLine.group(1).charAt(0), Origin.LINE)
                    .checked();
        }
        Character declared = hints.separator();
        if (declared != null) {
            return new DelimitedFile(content, encoding, limits, declared, Origin.FORMAT).checked();
        }
        DelimitedFile best = null;
        long bestScore = Long.MIN_VALUE;
        for (int i = 0; i < USUAL_SEPARATORS.length(); i++) {
            DelimitedFile file = new DelimitedFile(content, encoding, limits, USUAL_SEPARATORS.charAt(i), Origin.ROWS);
            long score = hints.score().applyAsLong(file.sample);
            if (score > bestScore) {
                best = file;
                bestScore = score;
            }
        }
        return Objects.requireNonNull(best).checked();
    }

    /** For a rejected row that is read again: the same text, split at the separator of its file. */
    public DelimitedFile splitAt(char earlier) throws IOException {
        return origin == Origin.LINE
                ? this
                : new DelimitedFile(content, encoding, limits, earlier, Origin.LAYOUT).checked();
    }

    @Override
    public Cursor<RawRow> rows(Predicate<RawRow> looksLikeRow) throws IOException {
        Cursor<RawRow> rows = new DelimitedRows(content, encoding, separator, limits, looksLikeRow);
        try {
            if (origin == Origin.LINE) {
                rows.next();
            }
            return rows;
        } catch (IOException | BadInputException e) {
            rows.close();
            throw e;
        }
    }

    @Override
    public List<RawRow> sample() {
        return sample;
    }

    @Override
    public char separator() {
        return separator;
    }

    @Override
    public List<String> notes() {
        String why = switch (origin) {
            case LINE -> "the sep= line says so";
            case FORMAT -> "the format declares it";
            case ROWS -> "it fits the first rows best";
            case LAYOUT -> "the row's file had it";
        };
        return List.of(
                encoding.note(),
                "The separator is " + (separator == '\t' ? "a tab" : "\"" + separator + "\"") + ": " + why + ".");
    }

    @Override
    public Optional<Charset> codePage() {
        return Optional.of(encoding.charset())
                .filter(charset -> !charset.name().startsWith("UTF-") && !charset.equals(CodePages.WESTERN));
    }

    private DelimitedFile checked() {
        if (unreadable != null) {
            throw unreadable;
        }
        return this;
    }

    private static String start(Content content, Encoding encoding) throws IOException {
        try (TextWindow window = new TextWindow(encoding.open(content))) {
            return window.text(0, window.plainUntil(0, '\n', SEPARATOR_LINE_LENGTH));
        }
    }
}
