package waybill.formats.statement.internal.bai2;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.lines.Values;

/** A record with its continuations, read field by field. Fields that are left off its end read as empty. */
final class Bai2Record {
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,30}");
    /** A line of 80 characters, less its record code, was cut wherever it was full. */
    private static final int FULL_WIDTH = 77;

    final long line;
    final String code;
    /** How many physical records it has, which is what the trailers count. */
    final int size;

    private final List<String> parts;
    private int part;
    private int position;

    /** @param parts the physical records, without their codes and closing slashes */
    Bai2Record(long line, String code, int size, List<String> parts) {
        this.line = line;
        this.code = code;
        this.size = size;
        this.parts = parts;
    }

    boolean hasMore() {
        return part < parts.size();
    }

    String peek() {
        return hasMore() ? parts.get(part).substring(position, fieldEnd()).strip() : "";
    }

    String field() {
        String field = peek();
        if (hasMore()) {
            position = fieldEnd() + 1;
            if (position > parts.get(part).length()) {
                part++;
                position = 0;
            }
        }
        return field;
    }

    void skip(long fields) {
        for (long i = 0; i < fields && hasMore(); i++) {
            field();
        }
    }

    /** A whole number, or null if the field is empty. */
    @Nullable
    BigDecimal number(String what) {
        String field = field();
        if (!field.isEmpty() && !NUMBER.matcher(field).matches()) {
            throw bad(what + " " + BadInputException.quote(field) + " is not a whole number, as BAI2 has it.");
        }
        return field.isEmpty() ? null : new BigDecimal(field);
    }

    /** All that is left, with its commas and slashes. */
    String text() {
        StringBuilder text = new StringBuilder();
        for (; hasMore(); part++, position = 0) {
            String rest = parts.get(part);
            text.append(rest, position, rest.length()).append(rest.length() == FULL_WIDTH ? "" : " ");
        }
        return text.toString();
    }

    BadInputException bad(String cause) {
        return BadInputException.at(CauseKind.BAD_STATEMENT, line, cause + Values.ASK_AGAIN);
    }

    private int fieldEnd() {
        int comma = parts.get(part).indexOf(',', position);
        return comma < 0 ? parts.get(part).length() : comma;
    }
}
