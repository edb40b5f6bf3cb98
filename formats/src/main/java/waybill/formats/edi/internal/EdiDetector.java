package waybill.formats.edi.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import waybill.formats.Content;

/** Tells EDI from other content by its first few thousand bytes. */
public final class EdiDetector {
    private static final int HEAD = 4096;

    /** Also a broken header and a missing envelope, so that they are parked as that. */
    private static final Pattern START =
            Pattern.compile("ISA\\W\\d\\d\\W|ISA\\*|UNA\\p{Punct}{3}|UN[BH]\\+|GS\\*[A-Z]{2}\\*|ST\\*\\d{3}\\*");

    private EdiDetector() {}

    public static boolean isEdi(Content content) throws IOException {
        byte[] head;
        try (InputStream in = content.open()) {
            int first = in.read();
            if (first == '<' || first < 0) {
                return false;
            }
            head = new byte[(int) Math.min(HEAD, content.size())];
            head[0] = (byte) first;
            in.readNBytes(head, 1, head.length - 1);
        }
        EdiText text = EdiText.of(head);
        text.skipBlanks();
        if (text.peek(0) == '<') {
            return false;
        }
        boolean found = START.matcher(text.window(8)).lookingAt();
        // A network or a mail program may have put lines of its own in front.
        for (boolean lineStart = true; !found && text.peek(0) != EdiText.END; lineStart = text.skipBlanks()) {
            found = lineStart && Opening.at(text) != null;
            text.take();
        }
        return found;
    }
}
