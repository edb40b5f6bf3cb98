package waybill.formats.statement.internal.bai2;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.lines.TextLines;
import waybill.formats.statement.internal.lines.Values;

/** Gathers lines into records. */
final class Bai2Records {
    private static final Pattern CODE = Pattern.compile("(?:0[123]|16|49|9[89]),|88[,:]");
    private static final Pattern TWO_HEADERS = Pattern.compile("/ *+02,");
    private static final Pattern NEXT_RECORD = Pattern.compile("(?<=/|/ |  )(?=(?:0[123]|16|49|88|9[89]),)");

    private final TextLines lines;
    private final Queue<String> ahead = new ArrayDeque<>();
    /** Several records share a line. Only the first line can show it, since a text may hold slashes and commas. */
    private boolean packed;

    private boolean started;

    Bai2Records(TextLines lines) {
        this.lines = lines;
    }

    @Nullable
    Bai2Record next() throws IOException {
        if (peek() == null) {
            return null;
        }
        long line = lines.number();
        String first = ahead.remove();
        if (!CODE.matcher(first).lookingAt()) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    line,
                    BadInputException.quote(first) + " is not a BAI2 record." + Values.ASK_AGAIN);
        }
        String code = first.substring(0, 2);
        List<String> parts = new ArrayList<>(List.of(withoutSlash(first.substring(3))));
        int size = 1;
        long length = first.length();
        for (String more = peek(); more != null; more = peek()) {
            boolean coded = CODE.matcher(more).lookingAt();
            // Some banks let the text of an entry run on to a line without a code, and do not count it.
            if (coded ? !more.startsWith("88") : !code.equals("16")) {
                break;
            }
            length += more.length();
            lines.checkLength(line, length);
            parts.add(withoutSlash(ahead.remove().substring(coded ? 3 : 0)));
            size += coded ? 1 : 0;
        }
        return new Bai2Record(line, code, size, parts);
    }

    private @Nullable String peek() throws IOException {
        while (ahead.isEmpty()) {
            String line = lines.next();
            if (line == null) {
                return null;
            }
            if (!line.isBlank()) {
                packed |= !started && TWO_HEADERS.matcher(line).find();
                started = true;
                ahead.addAll(packed ? List.of(NEXT_RECORD.split(line.strip())) : List.of(line.strip()));
            }
        }
        return ahead.peek();
    }

    private static String withoutSlash(String part) {
        String bare = part.stripTrailing();
        return bare.endsWith("/") ? bare.substring(0, bare.length() - 1) : bare;
    }
}
