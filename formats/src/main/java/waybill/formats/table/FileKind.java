package waybill.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import waybill.formats.BadInputException;
import waybill.formats.Content;

/** What a file is, by its first bytes. Its name proves nothing: banks call their text files .xls. */
enum FileKind {
    TEXT,
    WORKBOOK,
    XML,
    JSON;

    private static final int HEAD = 2048;
    /** A header may well start with {@code <Date>,} or {@code [Date],}. */
    private static final Pattern XML_START = Pattern.compile("<[?!]|<[^<>\\s\\d][^<>]*+(?:$|>(?!\\t<)\\s*+(?:<|$))");

    private static final Pattern JSON_START = Pattern.compile("\\{\\s*+[\"}]|\\[\\s*+(?:[{\\[\"]|]\\s*+$)");

    static FileKind of(Content content) throws IOException {
        String head;
        try (InputStream in = content.open()) {
            head = new String(in.readNBytes((int) Math.min(HEAD, content.size())), ISO_8859_1);
        }
        if (head.startsWith("PK\3\4")) {
            return WORKBOOK;
        }
        if (head.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new BadInputException("The file is an old .xls workbook, or one with a password, and cannot be read."
                    + " Save it as .xlsx without a password, or as CSV.");
        }
        int start = 0;
        while (start < head.length() && " \t\r\n\0\u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(head.charAt(start)) >= 0) {
            start++;
        }
        if (start == head.length() || "<[{".indexOf(head.charAt(start)) < 0) {
            return TEXT;
        }
        // Without its zero bytes, markup in UTF-16 reads as ASCII.
        String text = head.substring(start).replace("\0", "");
        if (XML_START.matcher(text).lookingAt()) {
            return XML;
        }
        return JSON_START.matcher(text).lookingAt() ? JSON : TEXT;
    }

    boolean hasEntries() {
        return this == XML || this == JSON;
    }
}
