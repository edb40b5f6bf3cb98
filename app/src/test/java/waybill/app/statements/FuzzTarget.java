package waybill.app.statements;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.bai2.Bai2Reader;
import waybill.formats.statement.internal.camt.CamtReader;
import waybill.formats.statement.internal.export.BankExports;
import waybill.formats.statement.internal.mt940.Mt940Reader;
import waybill.formats.statement.internal.ofx.OfxReader;

/** What must hold of every statement reader for any bytes: they give well-formed statements, or a reason. */
public final class FuzzTarget {
    static final Path SEEDS = Path.of("src/test/resources/statement-seeds").toAbsolutePath();

    private static final BankExports EXPORTS = BankExports.load(Path.of("../config/formats"), "statements");
    private static final Pattern PLACE = Pattern.compile("(?i)\\b(line \\d|row \\d|file|layout|fuzzed)|^This ");
    private static final Pattern CAUSE_AND_NEXT_STEP = Pattern.compile("[.?]\"?\\s+\\S");
    /** An amount such as 1E999999999 is short to write, and takes hours to add. */
    private static final int MAX_SCALE = 100;

    private FuzzTarget() {}

    /** Jazzer finds this method by its name. */
    public static void fuzzerTestOneInput(byte[] file) throws IOException {
        try {
            read(file);
        } catch (BadInputException e) {
            assertThat(e.getMessage()).containsPattern(PLACE).containsPattern(CAUSE_AND_NEXT_STEP);
        }
    }

    /** Returns the number of entries. */
    static int read(byte[] file) throws IOException {
        Set<Integer> opened = new HashSet<>();
        Set<Integer> open = new HashSet<>();
        int entries = 0;
        int items = 0;
        try (StatementReader reader = open(file)) {
            for (StatementItem item = reader.next(); item != null; item = reader.next()) {
                check(++items <= file.length + 2, "the items have no end", item);
                check(item.line() >= 1, "lines count from 1", item);
                if (item instanceof StatementItem.Opening opening) {
                    check(opened.add(opening.statement()), "the statement opens twice", item);
                    checkAmount(opening.balance(), item);
                    open.add(opening.statement());
                } else if (item instanceof StatementItem.Entry entry) {
                    check(open.contains(entry.statement()), "the statement is not open", item);
                    checkAmount(entry.amount(), item);
                    checkAmount(entry.balance(), item);
                    entries++;
                } else if (item instanceof StatementItem.Closing closing) {
                    check(open.remove(closing.statement()), "the statement is not open", item);
                    checkAmount(closing.balance(), item);
                }
            }
            check(open.isEmpty(), "statements are never closed", open);
            check(reader.notes().stream().noneMatch(String::isBlank), "a note is blank", reader.notes());
        }
        return entries;
    }

    private static StatementReader open(byte[] file) throws IOException {
        Content content = Content.of(file);
        String head = new String(file, 0, Math.min(file.length, 4096), UTF_8).replace("\0", "");
        if (CamtReader.matches(head)) {
            return CamtReader.open(content, Limits.DEFAULT);
        } else if (OfxReader.matches(head)) {
            return OfxReader.open(content, Limits.DEFAULT);
        } else if (Bai2Reader.matches(head)) {
            return Bai2Reader.open(content, Limits.DEFAULT);
        } else if (Mt940Reader.matches(head)) {
            return Mt940Reader.open(content, Limits.DEFAULT);
        }
        return EXPORTS.open("fuzzed.csv", content, Limits.DEFAULT);
    }

    private static void checkAmount(@Nullable BigDecimal amount, StatementItem item) {
        check(amount == null || Math.abs(amount.scale()) <= MAX_SCALE, "the amount is beyond reckoning", item.line());
    }

    private static void check(boolean holds, String otherwise, Object what) {
        if (!holds) {
            throw new AssertionError(otherwise + ": " + what);
        }
    }
}
