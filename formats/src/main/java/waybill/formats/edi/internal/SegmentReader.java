package waybill.formats.edi.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.internal.CauseKind;

/** Cuts a file into segments, by the delimiters of each interchange. Text outside any comes as a segment without a tag. */
final class SegmentReader implements Closeable {
    static final int LONGEST_SEGMENT = 100_000;

    private static final Pattern TAG = Pattern.compile("[A-Z][A-Z0-9]{1,2}");

    private final EdiText text;
    private Delimiters delimiters = Delimiters.X12;

    /** The ISA or UNB in force; null between interchanges. */
    private @Nullable Fields header;

    private long number;

    /** The segments of this interchange that end their line, less those that do not. */
    private long endingLines;

    /** The column at which the header was wrapped; 0 if it was not. */
    private long wrapColumn;

    SegmentReader(Content content) throws IOException {
        text = EdiText.open(content);
    }

    /** Null at the end. */
    @Nullable
    Segment next() throws IOException {
        text.skipBlanks();
        while (header != null && text.peek(0) == delimiters.terminator()) {
            text.take();
            text.skipBlanks();
        }
        if (text.peek(0) == EdiText.END) {
            return null;
        }
        Opening opening = Opening.at(text);
        if (opening != null) {
            return header(opening);
        }
        if (header == null) {
            return stray();
        }
        Segment segment = decoded(read(false), header);
        if (segment.tag().equals(delimiters.standard().trailer(Level.INTERCHANGE))) {
            header = null;
            while (text.peek(0) == delimiters.terminator()) {
                text.take();
            }
        }
        return segment;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private Segment header(Opening opening) throws IOException {
        text.skip(opening.skipped());
        text.skipBlanks();
        delimiters = opening.delimiters();
        endingLines = 0;
        wrapColumn = 0;
        Segment raw = read(true);
        delimiters = delimiters.forVersionOf(raw.fields());
        Segment segment = decoded(
                new Segment(raw.tag(), raw.text(), delimiters, raw.number(), raw.line(), raw.terminated(), raw.fault()),
                raw.fields());
        header = segment.fields();
        return segment;
    }

    private Segment read(boolean isHeader) throws IOException {
        long line = text.line();
        StringBuilder read = new StringBuilder();
        boolean released = false;
        boolean terminated = false;
        boolean lost = false;
        for (int c = text.peek(0); c != EdiText.END && !terminated && !lost; c = text.peek(0)) {
            if (EdiText.isLineEnd(c) && delimiters.terminator() == '\n' && !(isHeader && isInsideIsa(read))) {
                terminated = true;
            } else if (EdiText.isLineEnd(c)) {
                lost = isLostTerminator(isHeader);
                wrapColumn = isHeader && wrapColumn == 0 ? text.column() : wrapColumn;
                text.skip(lost ? 0 : 1);
            } else if (c == delimiters.terminator() && !released && !(isHeader && isInsideIsa(read))) {
                terminated = true;
                text.take();
            } else if (!read.isEmpty() && Opening.at(text) != null) {
                break;
            } else if (read.length() == LONGEST_SEGMENT) {
                throw BadInputException.at(
                        CauseKind.TOO_LARGE,
                        line,
                        "a segment is longer than " + LONGEST_SEGMENT
                                + " characters, the most that is read. Check that it ends with the terminator that its interchange begins with.");
            } else {
                released = c == delimiters.release() && !released;
                read.append(text.take());
            }
        }
        if (isHeader) {
            String after = text.window(2);
            delimiters =
                    delimiters.withLineEnd(after.equals("\r\n") ? after : after.replaceFirst("(?s)^([\r\n]?).*", "$1"));
        }
        endingLines += text.skipBlanks() ? 1 : -1;
        String all = terminated && delimiters.terminator() != '\n' ? read.toString() : EdiText.strip(read.toString());
        int tagEnd = all.indexOf(delimiters.element());
        String tag = tagEnd < 0 ? all : all.substring(0, tagEnd);
        Segment segment =
                new Segment(TAG.matcher(tag).matches() ? tag : "", all, delimiters, ++number, line, terminated, null);
        if (lost) {
            return segment.withFault("its line ends without the terminator " + delimiters.terminator()
                    + ", though each other line has one, so something may be lost.");
        }
        return segment.tag().isEmpty() && terminated
                ? segment.withFault(BadInputException.quote(all) + " does not begin with a segment's tag.")
                : segment;
    }

    /** Up to its last element, ISA may be wrapped, or hold the terminator in a password. */
    private boolean isInsideIsa(StringBuilder read) {
        return delimiters.standard() == Standard.X12
                && read.chars().filter(c -> c == delimiters.element()).count() < 15;
    }

    /** At a line end inside a segment: whether the next line is a segment of its own, and not the rest of a wrapped one. */
    private boolean isLostTerminator(boolean inHeader) throws IOException {
        if (text.column() == 0 || (!inHeader && (endingLines <= 0 || text.column() == wrapColumn))) {
            return false;
        }
        String next = EdiText.strip(text.window(100));
        int tagEnd = next.indexOf(delimiters.element());
        String tag = next.substring(0, Math.max(0, tagEnd));
        if (delimiters.standard() == Standard.X12) {
            return !inHeader && TAG.matcher(tag).matches();
        }
        return tag.matches(inHeader ? "UN[GH]" : "[A-Z]{3}");
    }

    private Segment decoded(Segment raw, Fields interchange) {
        if (text.isDecoded() || raw.text().chars().allMatch(c -> c < 128)) {
            return raw;
        }
        // A delimiter that is no ASCII must stay the character that it was read as.
        StringBuilder all = new StringBuilder();
        String bytes = raw.text();
        int start = 0;
        for (int end = 0; end <= bytes.length(); end++) {
            if (end == bytes.length() || (bytes.charAt(end) >= 128 && delimiters.isMark(bytes.charAt(end)))) {
                String run = Charsets.decode(bytes.substring(start, end).getBytes(ISO_8859_1), interchange);
                if (run == null) {
                    return raw.withFault("it has bytes that are no characters in "
                            + (interchange.tag().equals("ISA")
                                    ? "UTF-8 or Windows-1252."
                                    : BadInputException.quote(interchange.get(1)) + ", which UNB names."));
                }
                all.append(run).append(bytes, end, Math.min(end + 1, bytes.length()));
                start = end + 1;
            }
        }
        return new Segment(
                raw.tag(), all.toString(), delimiters, raw.number(), raw.line(), raw.terminated(), raw.fault());
    }

    /** Up to the next interchange, or as much as a segment may hold. */
    private Segment stray() throws IOException {
        long line = text.line();
        StringBuilder read = new StringBuilder();
        do {
            read.append(text.take());
        } while (text.peek(0) != EdiText.END && read.length() < LONGEST_SEGMENT && Opening.at(text) == null);
        String all = EdiText.strip(read.toString());
        String cause = all.matches("(?s)(ISA|UNA|UNB).*")
                ? " begins like an interchange, but its header is cut off or broken."
                : " is outside any interchange, which begins with ISA or UNB.";
        return new Segment(
                "",
                all,
                delimiters,
                number,
                line,
                false,
                new Fault(Fault.Kind.BROKEN, "line " + line + ": " + BadInputException.quote(all) + cause));
    }
}
