package waybill.formats.statement.internal.ofx;

import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.BankValues;

/**
 * The tags of an OFX file, each with the text after it. An XML parser would refuse version 1, and the many files of version 2 that
 * leave a tag open or an {@code &} bare.
 */
final class Tags implements Closeable {
    /** @param name in upper case, with a leading / if it is an end tag */
    record Tag(long line, String name, @Nullable String value) {}

    private static final int LONGEST_TAG = 1024;
    private static final Pattern TAG =
            Pattern.compile("<(/?)(?:\\w++:)?([A-Za-z][\\w.-]*+)(?:\\s++[\\w:]++\\s*+=[^<>]*+)?\\s*+/?>");
    private static final Pattern ENTITY = Pattern.compile("&(?:([A-Za-z]{2,4})|#(\\d{1,7})|#[xX](\\p{XDigit}{1,6}));");
    private static final Map<String, String> ENTITIES =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'", "nbsp", " ");

    private final Reader in;
    private final Limits limits;
    private final CharBuffer buffer = CharBuffer.allocate(1 << 15).flip();
    private final Matcher tag = TAG.matcher("");
    private final StringBuilder text = new StringBuilder();
    private boolean drained;
    private boolean upperCase;
    private long line = 1;
    private char previous;
    private @Nullable Tag peeked;
    private @Nullable Tag impliedEnd;

    Tags(Reader in, Limits limits) {
        this.in = in;
        this.limits = limits;
    }

    long line() {
        return line;
    }

    @Nullable
    Tag peek() throws IOException {
        if (peeked == null) {
            peeked = read();
        }
        return peeked;
    }

    @Nullable
    Tag next() throws IOException {
        Tag next = peek();
        peeked = null;
        return next;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private @Nullable Tag read() throws IOException {
        if (impliedEnd != null) {
            Tag end = impliedEnd;
            impliedEnd = null;
            return end;
        }
        readText("");
        if (!atTag()) {
            return null;
        }
        long start = line;
        String written = tag.group(2);
        String name = written.toUpperCase(Locale.ROOT);
        String slash = tag.group(1);
        if (name.equals("OFX")) {
            upperCase = name.equals(written);
        }
        if (buffer.charAt(tag.end() - 2) == '/') {
            impliedEnd = new Tag(start, "/" + name, null);
        }
        skip(tag.end());
        readText(name);
        return new Tag(start, slash + name, BankValues.tidy(text.toString()));
    }

    /** Reads up to the next tag. */
    private void readText(String element) throws IOException {
        text.setLength(0);
        boolean inValue = false;
        while (fill()) {
            char next = buffer.get(buffer.position());
            if (next == '<' && atTag() && !(inValue && isPartOfValue(element))) {
                return;
            } else if (next == '<' && startsWith("<![CDATA[")) {
                readSection("<![CDATA[", "]]>", true);
            } else if (next == '<' && startsWith("<!--")) {
                readSection("<!--", "-->", false);
            } else if (next != '&' || !readEntity()) {
                inValue |= next > ' ';
                keep(take());
            }
        }
    }

    /** As in {@code <MEMO>Paid by <unknown>}, in a file whose own tags are in upper case. */
    private boolean isPartOfValue(String element) {
        String name = tag.group(2);
        return upperCase
                && (element.equals("NAME") || element.equals("MEMO"))
                && !name.equalsIgnoreCase(element)
                && !name.equals(name.toUpperCase(Locale.ROOT));
    }

    private void readSection(String start, String end, boolean isText) throws IOException {
        long first = line;
        skip(start.length());
        while (fill() && !startsWith(end)) {
            char next = take();
            if (isText) {
                keep(next);
            }
        }
        if (!buffer.hasRemaining()) {
            throw BadInputException.at(
                    CauseKind.DAMAGED,
                    first,
                    start + " has no " + end + ", so the file may have been cut off." + ASK_AGAIN);
        }
        skip(end.length());
    }

    private boolean readEntity() {
        Matcher entity = ENTITY.matcher(buffer);
        String meaning = entity.lookingAt() ? meaning(entity) : null;
        if (meaning != null) {
            skip(entity.end());
            meaning.chars().forEach(character -> keep((char) character));
        }
        return meaning != null;
    }

    private static @Nullable String meaning(MatchResult entity) {
        if (entity.group(1) != null) {
            return ENTITIES.get(entity.group(1).toLowerCase(Locale.ROOT));
        }
        int code = entity.group(2) != null ? Integer.parseInt(entity.group(2)) : Integer.parseInt(entity.group(3), 16);
        return Character.isDefined(code) && Character.getType(code) != Character.SURROGATE
                ? Character.toString(code)
                : null;
    }

    private boolean atTag() {
        return tag.reset(buffer)
                .region(0, Math.min(LONGEST_TAG, buffer.remaining()))
                .lookingAt();
    }

    private boolean startsWith(String start) {
        return buffer.remaining() >= start.length() && start.contentEquals(buffer.subSequence(0, start.length()));
    }

    private void keep(char character) {
        if (text.length() >= limits.lineLength()) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    line,
                    "a value is longer than " + limits.lineLength()
                            + " characters. If that is meant, raise limit.line-length.");
        }
        text.append(character);
    }

    private void skip(int count) {
        for (int i = 0; i < count; i++) {
            take();
        }
    }

    private char take() {
        char next = buffer.get();
        if (next == '\0') {
            throw BadInputException.at(
                    CauseKind.ENCODING,
                    line,
                    "the bytes here are not text in the file's encoding. Download the statement again, or save it as UTF-8.");
        }
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
        return next;
    }

    /** Keeps room for a whole tag ahead. False at the end of the file. */
    private boolean fill() throws IOException {
        while (!drained && buffer.remaining() < LONGEST_TAG) {
            drained = in.read(buffer.compact()) < 0;
            buffer.flip();
        }
        return buffer.hasRemaining();
    }
}
