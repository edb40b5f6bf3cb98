package waybill.formats.statement.internal.camt;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.BankValues;
import waybill.formats.xml.XmlCursor;

/** The values under one element, by path, such as {@code BookgDt/Dt}. An amount's currency is at {@code Amt@Ccy}. */
final class Fields {
    /** Nothing that is read lies deeper. */
    private static final int DEEPEST = 7;

    /** One payment may list any number of invoices. */
    private static final int MOST_REPEATS = 1_000;

    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d{1,24}(\\.\\d{0,18})?|\\.\\d{1,18})");

    private final Map<String, List<String>> values = new HashMap<>();
    private final XmlCursor xml;
    private final Limits limits;
    private final Consumer<Fields> payments;
    private final String name;
    private final long line;
    private long size;

    /** Reads from a start tag to its end tag. Each TxDtls goes to {@code payments} and is not kept: a batch has any number. */
    Fields(XmlCursor xml, Limits limits, Consumer<Fields> payments) {
        this.xml = xml;
        this.limits = limits;
        this.payments = payments;
        this.name = xml.name();
        this.line = xml.line();
        readChildren("", 1);
    }

    Fields(XmlCursor xml, Limits limits) {
        this(xml, limits, payment -> {});
    }

    long line() {
        return line;
    }

    /** The first value at the first of these paths that has one. */
    @Nullable
    String first(String... paths) {
        for (String path : paths) {
            List<String> found = values.get(path);
            if (found != null) {
                return found.get(0);
            }
        }
        return null;
    }

    /** All values at the first of these paths that has any, as one text. */
    @Nullable
    String joined(String... paths) {
        for (String path : paths) {
            List<String> found = values.get(path);
            if (found != null) {
                return String.join(" ", found) + (found.size() == MOST_REPEATS ? " ..." : "");
            }
        }
        return null;
    }

    @Nullable
    BigDecimal number(String path) {
        String text = only(path);
        if (text != null && !DECIMAL.matcher(text).matches()) {
            throw unreadable(path, text, "a number such as 1234.50");
        }
        return text == null ? null : new BigDecimal(text);
    }

    @Nullable
    String currency(String path) {
        return BankValues.currency(first(path), line);
    }

    /** Amt, with the sign that CdtDbtInd gives it. */
    BigDecimal signedAmount() {
        BigDecimal amount = number("Amt");
        // Some banks write a debit's minus as well. On a credit it leaves the side in doubt.
        if (amount == null || (amount.signum() < 0 && !isDebit())) {
            throw unreadable("Amt", first("Amt"), "an amount with no sign");
        }
        return isDebit() ? amount.abs().negate() : amount;
    }

    boolean isDebit() {
        String side = only("CdtDbtInd");
        if (!"DBIT".equals(side) && !"CRDT".equals(side)) {
            throw unreadable("CdtDbtInd", side, "CRDT or DBIT");
        }
        return "DBIT".equals(side);
    }

    @Nullable
    LocalDate date(String path) {
        String text = first(path + "/Dt", path + "/DtTm", path);
        LocalDate day = BankValues.day(text);
        if (text != null && day == null) {
            throw unreadable(path, text, "a date such as 2026-01-31");
        }
        return day;
    }

    /** The number of the account whose Id is at this path. The last three forms are those of version 1. */
    @Nullable
    String account(String id) {
        String number = first(id + "/IBAN", id + "/Othr/Id", id + "/BBAN", id + "/UPIC", id + "/PrtryAcct/Id");
        return number == null ? null : number.replace(" ", "");
    }

    BadInputException unreadable(String path, @Nullable String value, String expected) {
        return BankValues.unreadable(line, path + " of this " + name, value, expected);
    }

    private @Nullable String only(String path) {
        if (values.getOrDefault(path, List.of()).size() > 1) {
            throw unreadable(path, joined(path), "one value");
        }
        return first(path);
    }

    /** Returns whether there were any. */
    private boolean readChildren(String prefix, int depth) {
        boolean any = false;
        while (xml.nextTag()) {
            any = true;
            if (name.equals("Ntry") && xml.name().equals("TxDtls")) {
                payments.accept(new Fields(xml, limits));
            } else if (depth > DEEPEST) {
                xml.skipElement();
            } else {
                String path = prefix + xml.name();
                String currency = xml.attribute("Ccy");
                if (currency != null) {
                    keep(path + "@Ccy", currency);
                }
                if (!readChildren(path + "/", depth + 1)) {
                    keep(path, xml.textBefore());
                }
            }
        }
        return any;
    }

    private void keep(String path, String text) {
        String value = BankValues.tidy(text);
        if (value == null) {
            return;
        }
        List<String> found = values.computeIfAbsent(path, absent -> new ArrayList<>(1));
        if (found.size() < MOST_REPEATS) {
            size += value.length() + (found.isEmpty() ? path.length() : 0);
            found.add(value);
        }
        if (size > limits.lineLength()) {
            throw BadInputException.at(
                    CauseKind.TOO_LARGE,
                    line,
                    "this " + name + " holds more than " + limits.lineLength()
                            + " characters. If that is meant, raise limit.line-length.");
        }
    }
}
