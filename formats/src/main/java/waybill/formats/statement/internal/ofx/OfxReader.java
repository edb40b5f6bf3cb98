package waybill.formats.statement.internal.ofx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static waybill.formats.statement.internal.lines.Values.ASK_AGAIN;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementItem.LeftOut;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.ofx.Tags.Tag;
import waybill.formats.table.internal.text.Encoding;

/** Reads the bank, credit card and investment statements of an OFX or QFX file, in version 1 or 2. */
public final class OfxReader implements StatementReader {
    private static final Pattern SIGN = Pattern.compile(
            "(?im)^[^\\w<\\r\\n]{0,80}OFXHEADER\\s*:\\s*\\d|<\\?OFX\\s|<(\\w{1,20}:)?OFX(\\s[^<>]*+)?>\\s*+(<|\\z)");
    private static final Pattern CHARSET = Pattern.compile(
            "(?i)(?:CHARSET[ \\t]*:[ \\t]*|<\\?xml[^>]*encoding\\s*=\\s*[\"'])([\\w-]+?)(?=COMPRESSION|[^\\w-])");
    private static final Pattern FURTHER_HEADER = Pattern.compile("OFX|<");
    private static final int HEAD = 1024;

    private final Tags tags;
    private final OfxAmounts amounts = new OfxAmounts();
    private final Queue<StatementItem> ready = new ArrayDeque<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private boolean inDocument;
    private boolean inPendingList;
    private @Nullable OfxStatement statement;
    private @Nullable Aggregate error;
    private int statements;

    private OfxReader(Content content, Limits limits) throws IOException {
        Charset declared = declaredCharset(content);
        Encoding encoding = Encoding.detect(content, declared);
        notes.add("The file is OFX, in " + encoding.charset().name() + ".");
        tags = new Tags(encoding.open(content), limits);
    }

    public static boolean matches(String head) {
        return SIGN.matcher(head).find();
    }

    public static StatementReader open(Content content, Limits limits) throws IOException {
        return new OfxReader(content, limits);
    }

    @Override
    public String format() {
        return "ofx";
    }

    @Override
    public @Nullable StatementItem next() throws IOException {
        while (ready.isEmpty()) {
            Tag tag = tags.next();
            if (tag == null) {
                checkEnd();
                return null;
            }
            read(tag);
        }
        return ready.poll();
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() throws IOException {
        tags.close();
    }

    static BadInputException cutOff(long line, String open) {
        return BadInputException.at(
                CauseKind.DAMAGED, line, "</" + open + "> is missing, so the file may have been cut off." + ASK_AGAIN);
    }

    private void read(Tag tag) throws IOException {
        switch (tag.name()) {
            case "OFX" -> {
                if (inDocument) {
                    throw cutOff(tag.line(), "OFX");
                }
                inDocument = true;
            }
            case "/OFX" -> {
                refuseOpenStatement(tag);
                // The header of a further download, which must be whole too.
                if (tag.value() != null && FURTHER_HEADER.matcher(tag.value()).find() && tags.peek() == null) {
                    throw cutOff(tags.line(), "OFX");
                }
                inDocument = false;
            }
            case "STMTRS", "CCSTMTRS", "INVSTMTRS" -> {
                refuseOpenStatement(tag);
                inDocument = true;
                inPendingList = false;
                statement = new OfxStatement(tag, amounts, () -> statements++, ready::add, notes::add);
            }
            case "STATUS" -> status(tag);
            case "BANKTRANLISTP" -> inPendingList = true;
            case "/BANKTRANLISTP", "BANKTRANLIST", "INVTRANLIST" -> inPendingList = false;
            case "STMTTRNP" -> leaveOut(tag, "pending");
            case "LOANSTMTTRN" -> leaveOut(tag, "of a loan statement");
            case "INVTRAN" -> ready.add(new LeftOut(tag.line(), "trades or income of securities"));
            case "TRNAMT" -> throw stray(tag, "entry");
            default -> {
                if (statement != null) {
                    readInStatement(statement, tag);
                } else if (tag.name().equals("STMTTRN")) {
                    throw stray(tag, "statement");
                }
            }
        }
    }

    private void readInStatement(OfxStatement current, Tag tag) throws IOException {
        switch (tag.name()) {
            case "STMTTRN" -> {
                if (inPendingList) {
                    leaveOut(tag, "pending");
                } else {
                    current.entry(Aggregate.read(tag, tags));
                }
            }
            case "BANKACCTFROM", "CCACCTFROM", "INVACCTFROM" -> current.account(Aggregate.read(tag, tags));
            case "CURDEF" -> current.currency(tag);
            case "DTSTART" -> current.firstDay(tag);
            case "DTEND" -> current.lastDay(tag);
            case "LEDGERBAL" -> current.ledgerBalance(Aggregate.read(tag, tags));
            case "/STMTRS", "/CCSTMTRS", "/INVSTMTRS" -> {
                current.end(tag.line());
                statement = null;
            }
            default -> {}
        }
    }

    private void leaveOut(Tag tag, String why) throws IOException {
        ready.add(new LeftOut(Aggregate.read(tag, tags).line(), why));
    }

    private void status(Tag tag) throws IOException {
        if (statement == null && tag.value() == null) {
            Aggregate status = Aggregate.read(tag, tags);
            if (error == null && status.is("SEVERITY", "ERROR")) {
                error = status;
                notes.add("On line " + tag.line() + " " + describe(status) + ", so an account may be missing.");
            }
        }
    }

    private void checkEnd() {
        if (inDocument) {
            throw cutOff(tags.line(), "OFX");
        }
        if (statements == 0 && error != null) {
            throw BadInputException.at(
                    CauseKind.WRONG_FILE,
                    error.line(),
                    describe(error) + " in place of a statement. Settle that with the bank, and download it again.");
        }
        if (statements == 0) {
            throw BadInputException.at(
                    CauseKind.EMPTY,
                    tags.line(),
                    "the file ends with no bank, credit card or investment statement in it."
                            + " Download the account's transactions as OFX.");
        }
        amounts.refuseDoubts();
    }

    private void refuseOpenStatement(Tag tag) {
        if (statement != null) {
            throw cutOff(tag.line(), statement.name());
        }
    }

    private static BadInputException stray(Tag tag, String parent) {
        return BadInputException.at(
                CauseKind.BAD_STATEMENT,
                tag.line(),
                "this " + tag.name() + " stands outside any " + parent + "." + ASK_AGAIN);
    }

    private static String describe(Aggregate status) {
        String message = status.get("MESSAGE");
        return "the bank answered with the error "
                + BadInputException.quote(
                        status.values().getOrDefault("CODE", "") + (message == null ? "" : " " + message));
    }

    /** Null if the header names none, or one that banks write whatever the bytes are. Those are then detected. */
    private static @Nullable Charset declaredCharset(Content content) throws IOException {
        Matcher declared;
        try (InputStream in = content.open()) {
            declared = CHARSET.matcher(new String(in.readNBytes(HEAD), ISO_8859_1));
        }
        if (!declared.find()) {
            return null;
        }
        String name = declared.group(1).replaceFirst("^8859", "ISO-8859").replaceFirst("^\\d+$", "windows-$0");
        try {
            Charset charset = Charset.forName(name);
            if (charset.equals(ISO_8859_1)) {
                return Charset.forName("windows-1252");
            }
            return charset.equals(US_ASCII) || charset.name().startsWith("UTF") ? null : charset;
        } catch (IllegalArgumentException noneOrUnknown) {
            return null;
        }
    }
}
