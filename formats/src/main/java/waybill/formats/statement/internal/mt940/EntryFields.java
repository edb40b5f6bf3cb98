package waybill.formats.statement.internal.mt940;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.lines.Values;

/** The lines of one entry: its field 61, and the fields 86 and NS that follow. */
final class EntryFields {
    /** The mark comes before the funds code: RD is a reversed debit, and DR a debit with funds code R. */
    private static final Pattern FORM = Pattern.compile(
            "(?<value>\\d{6})(?<entry>\\d{4})? *+(?<mark>[RE]?[CD])[A-Z]? *+" + Balance.AMOUNT
                    + " *+(?:(?<type>[A-Z][^/]{0,3})(?<references>.*))?",
            Pattern.DOTALL);

    private static final int REFERENCE_WIDTH = 16;

    private final long line;
    private final List<String> statementLine = new ArrayList<>();
    private final List<String> information = new ArrayList<>();
    private final List<String> nonSwift = new ArrayList<>();
    private List<String> current = statementLine;
    private long length;

    EntryFields(long line, String text) {
        this.line = line;
        addLine(text);
    }

    void addField(String tag, String text) {
        current = tag.equals("NS") ? nonSwift : information;
        addLine(text);
    }

    void addLine(String text) {
        length += text.length() + 1;
        if (!text.isEmpty()) {
            current.add(text);
        }
    }

    long line() {
        return line;
    }

    long length() {
        return length;
    }

    StatementItem toItem(int statement) {
        // The second line holds supplementary details, unless the bank has wrapped the first before its type.
        int used = Math.min(1, statementLine.size());
        Matcher field = firstLines(used);
        if (statementLine.size() > 1 && (!field.matches() || field.group("type") == null)) {
            field = firstLines(++used);
        }
        if (!field.matches()) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    line,
                    BadInputException.quote(used == 0 ? "" : statementLine.get(0))
                            + " is not an entry such as 2601310131D12,50NTRFNONREF." + Values.ASK_AGAIN);
        }
        String mark = field.group("mark");
        if (mark.startsWith("E")) {
            return new StatementItem.LeftOut(line, "expected, and not yet booked");
        }
        BigDecimal size = Balance.amountIn(field);
        boolean moneyIn = mark.equals("C") || mark.equals("RD");
        LocalDate valueDate = Values.date(line, field.group("value"));
        String[] references =
                Objects.requireNonNullElse(field.group("references"), "").split("//", 2);
        String supplement = String.join(" ", statementLine.subList(used, statementLine.size()));
        Details details = Details.of(information, nonSwift, moneyIn)
                .orElse(
                        references.length == 1
                                ? withName(references[0], supplement)
                                : plain(references[0], supplement));
        return new StatementItem.Entry(
                line,
                statement,
                bookingDate(valueDate, field.group("entry")),
                valueDate,
                moneyIn ? size : size.negate(),
                details.counterparty(),
                details.description(),
                details.reference(),
                references.length == 1 ? null : Values.bankId(references[1]),
                null);
    }

    private Matcher firstLines(int count) {
        return FORM.matcher(String.join("", statementLine.subList(0, count)).strip());
    }

    /** Rabobank's older files pad the reference, and put the counterparty after it. */
    private static Details withName(String text, String supplement) {
        return text.length() > REFERENCE_WIDTH && text.startsWith("  ", REFERENCE_WIDTH - 2)
                ? Details.tidy(text.substring(REFERENCE_WIDTH), supplement, text.substring(0, REFERENCE_WIDTH))
                : plain(text, supplement);
    }

    private static Details plain(String reference, String supplement) {
        return Details.tidy(null, supplement, reference);
    }

    /** The entry date has no year, and may lie on the other side of New Year from the value date. */
    private LocalDate bookingDate(LocalDate valueDate, @Nullable String monthAndDay) {
        if (monthAndDay == null || monthAndDay.equals("0000")) {
            return valueDate;
        }
        return Stream.of(0, -1, 1)
                .flatMap(years -> Stream.ofNullable(Values.dayIn(valueDate.getYear() + years, monthAndDay)))
                .min(Comparator.comparingLong(date -> Math.abs(date.toEpochDay() - valueDate.toEpochDay())))
                .orElseThrow(() -> BadInputException.at(
                        CauseKind.BAD_STATEMENT,
                        line,
                        "the entry date " + monthAndDay + " is not a day as MMDD." + Values.ASK_AGAIN));
    }
}
