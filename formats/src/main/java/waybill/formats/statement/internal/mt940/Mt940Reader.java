package waybill.formats.statement.internal.mt940;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.internal.Money;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.lines.TextLines;
import waybill.formats.statement.internal.lines.Values;

/**
 * Reads MT940. A page runs from an opening balance (field 60) to a closing balance (62), and a statement is one or more
 * pages. Whatever banks put between pages is passed over.
 *
 * <p>Prowide Core is not used: it reads one SWIFT message at a time, whole into memory and without line numbers, and finds no
 * fields in the exports of banks, which lack SWIFT's blocks.
 */
public final class Mt940Reader implements StatementReader {
    private static final Pattern TAG =
            Pattern.compile("(?:.*\\{4:| *+):(20|21|25|28|13|34|60|61|62|64|65|86|90|NS)([A-Z]?):");
    private static final String LINE_START = "(?:^|[\\r\\n\\x85\\u2028]|@@|\\{4:)[ \\x00-\\x09]{0,20}";
    private static final Pattern ACCOUNT_FIELD = Pattern.compile(LINE_START + ":2[05]P?:");
    private static final Pattern FIGURE_FIELD =
            Pattern.compile(LINE_START + ":(?:60[FM]?: ?[CD]|61:\\d{6}|34F:[A-Z]{3}|28C:)");
    private static final String INTERIM = "of an interim report (MT942), and left to the statement that books them";

    private final TextLines lines;
    private final Queue<StatementItem> items = new ArrayDeque<>();
    /** Statements whose last page so far has ended with 62M, by account and currency. */
    private final Map<String, Unfinished> unfinished = new LinkedHashMap<>();

    private @Nullable Page page;
    private @Nullable EntryFields entry;
    private @Nullable String account;
    private String firstLine = "";
    /** The line on which a message began that has shown no figures yet, or 0. */
    private long headerLine;

    private long interimLine;
    private boolean inInterimReport;
    private int statements;
    private boolean ended;

    private static final class Page {
        final int statement;
        final String key;
        final Balance opening;
        BigDecimal balance;

        Page(int statement, String key, Balance opening) {
            this.statement = statement;
            this.key = key;
            this.opening = opening;
            this.balance = opening.amount();
        }
    }

    private record Unfinished(int statement, Balance closing) {}

    private Mt940Reader(TextLines lines) {
        this.lines = lines;
    }

    /** Also true of MT942, so that it is answered by name. */
    public static boolean matches(String head) {
        return ACCOUNT_FIELD.matcher(head).find() && FIGURE_FIELD.matcher(head).find();
    }

    public static StatementReader open(Content content, Limits limits) throws IOException {
        return new Mt940Reader(TextLines.open(content, limits));
    }

    @Override
    public String format() {
        return "mt940";
    }

    @Override
    public @Nullable StatementItem next() throws IOException {
        while (items.isEmpty() && !ended) {
            String line = lines.next();
            if (line == null) {
                ended = true;
                endFile();
            } else if (page == null) {
                readBetweenPages(line);
            } else {
                readInPage(page, line);
            }
        }
        return items.poll();
    }

    @Override
    public List<String> notes() {
        return List.of(lines.note());
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private void readBetweenPages(String line) {
        Matcher field = TAG.matcher(line);
        String tag = field.lookingAt() ? field.group(1) : "";
        String text = (tag.isEmpty() ? line : line.substring(field.end())).strip();
        if (line.startsWith("-")) {
            // The message has ended in order, if without figures.
            headerLine = 0;
        }
        if (tag.equals("20") || tag.equals("25") || (tag.isEmpty() && startsMessage(text))) {
            headerLine = headerLine == 0 ? lines.number() : headerLine;
        }
        firstLine = firstLine.isEmpty() ? line.strip() : firstLine;
        switch (tag) {
            case "20" -> account = null;
            case "25" -> {
                account = text.replace(" ", "");
                inInterimReport = false;
            }
            case "34", "13" -> {
                // Field 34 is in MT942 alone. Some banks date an MT940 with field 13, and then a balance follows.
                inInterimReport |= tag.equals("34");
                interimLine = lines.number();
                headerLine = inInterimReport ? 0 : headerLine;
            }
            case "60" -> {
                if (!inInterimReport) {
                    openPage(Balance.parse(lines.number(), text), field.group(2).equals("M"));
                }
            }
            case "61", "62" -> readWithoutOpening(tag);
            default -> {}
        }
    }

    /** Whether a line is the start of a message's header, be it cut short. Banks repeat their header for each message. */
    private boolean startsMessage(String line) {
        boolean repeatsHeader = !line.isEmpty() && !line.startsWith("-") && firstLine.startsWith(line);
        return repeatsHeader || line.contains("{1:") || line.equals(":2") || line.equals(":20");
    }

    private void readWithoutOpening(String tag) {
        inInterimReport |= headerLine > 0 && interimLine > headerLine;
        if (!inInterimReport) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    lines.number(),
                    "field :" + tag + ": has no opening balance (:60F:) before it, so part of the statement is missing."
                            + Values.ASK_AGAIN);
        }
        headerLine = 0;
        if (tag.equals("61")) {
            items.add(new StatementItem.LeftOut(lines.number(), INTERIM));
        }
    }

    private void openPage(Balance opening, boolean continues) {
        String name = accountWithout(opening.currency());
        String key = name + " " + opening.currency();
        Unfinished before = unfinished.remove(key);
        if (before != null && before.closing.amount().compareTo(opening.amount()) != 0) {
            items.add(new StatementItem.Mismatch(
                    opening.line(),
                    before.statement,
                    "The page opens with " + Money.text(opening.amount()) + ", but the page before it closes with "
                            + difference(before.closing.amount(), opening.amount()) + " A page is missing."));
        }
        headerLine = 0;
        if (before != null && continues) {
            page = new Page(before.statement, key, opening);
            return;
        }
        if (before != null) {
            closeStatement(before.statement, before.closing);
        }
        page = new Page(statements++, key, opening);
        items.add(new StatementItem.Opening(
                opening.line(), page.statement, name, opening.currency(), opening.amount(), opening.date()));
    }

    /** Banks add the currency to the account's number. In the IBANs of Mauritius and the Seychelles it is part of it. */
    private @Nullable String accountWithout(@Nullable String currency) {
        String name = account == null ? "" : account;
        if (currency != null && name.endsWith(currency) && !name.matches("/?(MU|SC)\\d\\d.*")) {
            name = name.substring(0, name.length() - currency.length());
        }
        return Values.text(name.replaceAll("^/|/$", ""));
    }

    private void readInPage(Page open, String line) {
        Matcher field = TAG.matcher(line);
        String tag = field.lookingAt() ? field.group(1) : "";
        String text = tag.isEmpty() ? line : line.substring(field.end());
        switch (tag) {
            case "60" -> throw noClosing(open);
            case "61" -> {
                endEntry(open);
                entry = new EntryFields(lines.number(), text);
            }
            case "62" -> {
                endEntry(open);
                closePage(
                        open,
                        Balance.parse(lines.number(), text),
                        field.group(2).equals("M"));
            }
            case "64", "65", "90" -> endEntry(open);
            default -> {
                if (entry == null) {
                    return;
                }
                if (tag.equals("86") || tag.equals("NS")) {
                    entry.addField(tag, text);
                } else {
                    // What looks like a header's field here is text that was wrapped, as in the time 16:20:37.
                    entry.addLine(line);
                }
                lines.checkLength(entry.line(), entry.length());
            }
        }
    }

    private void endEntry(Page open) {
        if (entry != null) {
            StatementItem item = entry.toItem(open.statement);
            if (item instanceof StatementItem.Entry booked) {
                open.balance = open.balance.add(booked.amount());
            }
            items.add(item);
            entry = null;
        }
    }

    private void closePage(Page open, Balance closing, boolean moreFollow) {
        String currency = open.opening.currency();
        if (currency != null && closing.currency() != null && !currency.equals(closing.currency())) {
            throw BadInputException.at(
                    CauseKind.BAD_STATEMENT,
                    closing.line(),
                    "the statement opens in " + currency + " and closes in " + closing.currency() + "."
                            + Values.ASK_AGAIN);
        }
        page = null;
        if (!moreFollow) {
            closeStatement(open.statement, closing);
            return;
        }
        unfinished.put(open.key, new Unfinished(open.statement, closing));
        if (open.balance.compareTo(closing.amount()) != 0) {
            items.add(new StatementItem.Mismatch(
                    closing.line(),
                    open.statement,
                    "The page closes with " + Money.text(closing.amount()) + ", but its entries lead to "
                            + difference(open.balance, closing.amount())));
        }
    }

    private void closeStatement(int statement, Balance closing) {
        items.add(new StatementItem.Closing(closing.line(), statement, closing.amount(), closing.date()));
    }

    private void endFile() {
        if (page != null) {
            throw noClosing(page);
        }
        if (statements == 0 && inInterimReport) {
            throw BadInputException.at(
                    CauseKind.NOT_FINAL,
                    interimLine,
                    "the file is an interim report (MT942). The day's statement repeats its entries, so they are not"
                            + " loaded. Load the MT940 of that day, and discard this file.");
        }
        if (statements == 0 || headerLine > 0) {
            throw BadInputException.at(
                    CauseKind.DAMAGED,
                    Math.max(1, headerLine),
                    "the statement that starts here has no opening balance (:60F:), so the file is cut short or is not"
                            + " MT940." + Values.ASK_AGAIN);
        }
        for (Unfinished last : unfinished.values()) {
            items.add(new StatementItem.Mismatch(
                    last.closing.line(),
                    last.statement,
                    "The statement ends with the balance of a page (:62M:), and its next page is not in the file."));
            closeStatement(last.statement, last.closing);
        }
    }

    private BadInputException noClosing(Page open) {
        return BadInputException.at(
                CauseKind.DAMAGED,
                lines.number(),
                "the statement that opens on line " + open.opening.line()
                        + " has no closing balance (:62F:), so it is cut short." + Values.ASK_AGAIN);
    }

    private static String difference(BigDecimal found, BigDecimal stated) {
        return Money.text(found) + ", a difference of "
                + Money.text(stated.subtract(found).abs()) + ".";
    }
}
