package waybill.formats.table.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.internal.CauseKind;

/** How the bytes of a file become text, and why. */
public record Encoding(Charset charset, int markLength, String why) {
    /** Stands for bytes that are not text in the charset, so that the row reader can report their line. */
    static final char NOT_TEXT = '\0';

    private static final int HEAD = 512;

    private record Chosen(Content bytes, Charset charset) implements Content {
        @Override
        public InputStream open() throws IOException {
            return bytes.open();
        }

        @Override
        public long size() {
            return bytes.size();
        }

        @Override
        public boolean isText() {
            return false;
        }
    }

    /** The same bytes, to be read in this charset whatever a format declares. Only a byte-order mark overrules it. */
    public static Content choose(Content content, Charset charset) {
        return new Chosen(content, charset);
    }

    public static Encoding detect(Content content, @Nullable Charset declared) throws IOException {
        byte[] head;
        try (InputStream in = content.open()) {
            head = in.readNBytes(HEAD);
        }
        if (startsWith(head, 'P', 'K', 3, 4)
                || startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)
                || startsWith(head, 0x1F, 0x8B)
                || startsWith(head, '%', 'P', 'D', 'F')) {
            throw new BadInputException(
                    CauseKind.WRONG_FILE,
                    "The file is a workbook, an archive or a document, where text is expected. Unpack it, or save it as CSV.");
        }
        Encoding marked = byMark(head);
        if (marked != null) {
            return marked;
        }
        if (content instanceof Chosen chosen) {
            return new Encoding(chosen.charset(), 0, "it was asked for");
        }
        if (content.isText()) {
            return new Encoding(UTF_8, 0, "it arrived as text");
        }
        if (zerosAt(head, 0) != zerosAt(head, 1)) {
            return new Encoding(
                    Charset.forName(zerosAt(head, 0) ? "UTF-16BE" : "UTF-16LE"), 0, "its zero bytes show it");
        }
        return byBytes(content, declared);
    }

    /** The first bytes of a file without byte-order mark, leading space and zero bytes, so that UTF-16 reads as ASCII. */
    public static String asAscii(String head) {
        int start = 0;
        while (start < head.length() && " \t\r\n\0\u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(head.charAt(start)) >= 0) {
            start++;
        }
        return head.substring(start).replace("\0", "");
    }

    public Reader open(Content content) throws IOException {
        InputStream in = content.open();
        try {
            in.skipNBytes(markLength);
        } catch (IOException e) {
            in.close();
            throw e;
        }
        return new InputStreamReader(
                in,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(String.valueOf(NOT_TEXT)));
    }

    public String note() {
        return "The encoding is " + charset.name() + ": " + why + ".";
    }

    private static @Nullable Encoding byMark(byte[] head) {
        String why = "its byte-order mark says so";
        if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return new Encoding(UTF_8, 3, why);
        }
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4, why);
        }
        if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName(startsWith(head, 0xFE) ? "UTF-16BE" : "UTF-16LE"), 2, why);
        }
        return null;
    }

    private static Encoding byBytes(Content content, @Nullable Charset declared) throws IOException {
        Utf8Check check = Utf8Check.of(content);
        if (check.firstInvalidLine() == 0 && (check.firstValidLine() > 0 || declared == null)) {
            return new Encoding(UTF_8, 0, "all of the file is valid in it");
        }
        if (declared != null) {
            return new Encoding(declared, 0, "the format declares it");
        }
        CodePages pages = new CodePages(content);
        // Text in other scripts forms UTF-8 sequences by chance, and Latin text hardly ever.
        List<Charset> likely = pages.likely(check.firstValidLine() == 0);
        if (likely.size() == 1) {
            return new Encoding(
                    likely.get(0),
                    0,
                    "line " + check.firstInvalidLine()
                            + " is not UTF-8, and the words read best in it. If letters look wrong, set encoding in the format");
        }
        if (likely.size() > 1) {
            throw BadInputException.at(
                    CauseKind.ENCODING,
                    check.firstInvalidLine(),
                    "the text is not UTF-8, and could be " + pages.readings(likely)
                            + ". Save the file as UTF-8, or set encoding in the format.");
        }
        if (check.firstForeignLine() > 0) {
            throw BadInputException.at(
                    CauseKind.ENCODING,
                    check.firstForeignLine(),
                    "the text is not UTF-8, and does not look like windows-1252 or another known code page. Save the file as UTF-8, or set encoding in the format.");
        }
        if (check.firstValidLine() > 0) {
            throw new BadInputException(
                    CauseKind.ENCODING,
                    "The file mixes encodings: line " + check.firstValidLine()
                            + " holds UTF-8, but line " + check.firstInvalidLine()
                            + " holds other bytes. Save it in one encoding, or set encoding in the format.");
        }
        return new Encoding(
                CodePages.WESTERN,
                0,
                "line " + check.firstInvalidLine()
                        + " is not UTF-8 and the format declares no encoding, so the default holds" + pages.doubt()
                        + ". If letters look wrong, set encoding in the format");
    }

    /** Digits and separators have a zero byte in UTF-16, whatever the language. */
    private static boolean zerosAt(byte[] head, int parity) {
        int zeros = 0;
        for (int i = parity; i < head.length; i += 2) {
            zeros += head[i] == 0 ? 1 : 0;
        }
        return zeros > 1 && zeros > head.length / 8;
    }

    private static boolean startsWith(byte[] head, int... start) {
        return head.length >= start.length
                && IntStream.range(0, start.length).allMatch(i -> head[i] == (byte) start[i]);
    }
}
