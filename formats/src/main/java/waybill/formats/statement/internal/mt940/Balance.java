package waybill.formats.statement.internal.mt940;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.lines.Values;

/**
 * Field 60 or 62.
 *
 * @param date null where a bank writes zeros, as for a new account
 */
record Balance(
        long line, @Nullable LocalDate date, @Nullable String currency, BigDecimal amount) {
    /** Some banks write a point for the comma, or leave out the comma of a whole amount. */
    static final String AMOUNT = "(?<amount>\\d{1,20}+(?:[,.]\\d{0,6}+)?+|,\\d{1,6}+)";

    private static final Pattern FORM = Pattern.compile(
            "(?<mark>[CD]) ?(?<date>\\d{6}) ?(?<currency>[A-Z]{3})? *+" + AMOUNT + " *+(?:-}?+(?:\\{.*)?)?");

    static Balance parse(long line, String text) {
        Matcher field = FORM.matcher(text.strip());
        if (!field.matches()) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    line,
                    BadInputException.quote(text) + " is not a balance such as C260131EUR1234,56." + Values.ASK_AGAIN);
        }
        String date = field.group("date");
        BigDecimal amount = amountIn(field);
        return new Balance(
                line,
                date.equals("000000") ? null : Values.date(line, date),
                field.group("currency"),
                field.group("mark").equals("D") ? amount.negate() : amount);
    }

    static BigDecimal amountIn(Matcher field) {
        return new BigDecimal(field.group("amount").replace(',', '.'));
    }
}
