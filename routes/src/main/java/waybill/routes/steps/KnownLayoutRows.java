package waybill.routes.steps;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.internal.CauseKind;
import waybill.formats.statement.internal.bai2.Bai2Reader;
import waybill.formats.statement.internal.camt.CamtReader;
import waybill.formats.statement.internal.mt940.Mt940Reader;
import waybill.formats.statement.internal.ofx.OfxReader;
import waybill.formats.table.Row;
import waybill.formats.table.TableSummary;
import waybill.formats.table.internal.draft.UnknownLayout;
import waybill.formats.table.internal.layout.FormatSpec;
import waybill.formats.table.internal.text.Encoding;

/**
 * The rows of a file, unless it is a sound file of another layout: its sender is then told so, and not to correct it.
 * The layout is looked into only when the file fails at its start, so a file that loads pays nothing.
 */
record KnownLayoutRows(RowSource rows, String fileName, Content content, FormatSpec format, Limits limits)
        implements RowSource {
    private static final int HEAD_BYTES = 4096;

    @Override
    public Reader open() throws IOException {
        Reader reader;
        try {
            reader = rows.open();
        } catch (BadInputException e) {
            refuseOtherLayout();
            throw e;
        }
        return new Reader() {
            private boolean begun;

            @Override
            public @Nullable Row next() throws IOException {
                Row row = reader.next();
                if (!begun && (row == null || row instanceof Row.Rejected)) {
                    refuseOtherLayout();
                }
                begun = true;
                return row;
            }

            @Override
            public TableSummary summary() {
                return reader.summary();
            }

            @Override
            public Map<String, String> retryHeaders() {
                return reader.retryHeaders();
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }

    @Override
    public String formatName() {
        return rows.formatName();
    }

    @Override
    public boolean isRejectedRow() {
        return rows.isRejectedRow();
    }

    @Override
    public String step() {
        return rows.step();
    }

    private void refuseOtherLayout() throws IOException {
        String place = format.statementsBelongIn();
        String standard = place == null ? null : statementStandard();
        if (standard != null) {
            throw new BadInputException(
                    CauseKind.WRONG_FILE,
                    "The file is a bank statement in " + standard + ", which belongs in " + place
                            + ". Put it there, and discard this message.");
        }
        String lastName = fileName.substring(fileName.lastIndexOf('/') + 1);
        UnknownLayout layout = format.claims(lastName)
                ? null
                : UnknownLayout.of(content, format, limits).orElse(null);
        if (layout == null) {
            return;
        }
        String hint = layout.hasBalance()
                ? " It has a balance column, so it looks like a bank statement, which belongs in "
                : " If it is a bank statement, it belongs in ";
        throw new BadInputException(
                CauseKind.UNKNOWN_LAYOUT,
                "The file has a layout not seen before: for the format " + format.name() + ", "
                        + layout.difference() + "." + (place == null ? "" : hint + place + ".")
                        + " To load it here, draft a format from a copy of the file, then retry it: waybill preview "
                        + shellWord(lastName) + " --draft " + shellWord(format.name() + "/" + draftName(lastName)));
    }

    private @Nullable String statementStandard() throws IOException {
        String head;
        try (InputStream in = content.open()) {
            head = Encoding.asAscii(new String(in.readNBytes(HEAD_BYTES), ISO_8859_1));
        }
        if (CamtReader.matches(head)) {
            return "CAMT";
        }
        if (OfxReader.matches(head)) {
            return "OFX";
        }
        if (Mt940Reader.matches(head)) {
            return "MT940";
        }
        return Bai2Reader.matches(head) ? "BAI2" : null;
    }

    /** The first word of the file's name, which is mostly the bank's. */
    private static String draftName(String name) {
        Matcher word = Pattern.compile("^[^\\p{L}.]*(\\p{L}{3,})").matcher(name);
        return word.find() ? word.group(1).toLowerCase(Locale.ROOT) : "new";
    }

    /** The sender chose the name, and the command may be pasted into a shell. */
    private static String shellWord(String text) {
        String word = text.startsWith("-") ? "./" + text : text;
        return word.matches("[\\p{L}\\d_./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
