package waybill.formats.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.XmlEscape;
import waybill.formats.internal.CauseKind;

/** Streams rows out. A value that the format cannot hold is an error; nothing is cut or replaced. */
public final class ExportWriter {
    private static final String FORMULA_STARTS = "=+-@\t\r＝＋－＠";

    private final ExportFormat format;
    private final List<ExportColumn> columns;
    private final int[] positions;
    private final Writer out;
    private final CsvWriter csv;
    private final String lineEnd;
    private final StringBuilder line = new StringBuilder();
    private long rows;

    ExportWriter(ExportFormat format, List<ExportColumn> columns, int[] positions, OutputStream stream)
            throws IOException {
        this.format = format;
        this.columns = columns;
        this.positions = positions;
        boolean crlf = format.lineEnd == ExportFormat.LineEnd.CRLF;
        lineEnd = crlf ? "\r\n" : "\n";
        out = new BufferedWriter(new OutputStreamWriter(stream, format.charset.newEncoder()), 1 << 16);
        csv = CsvWriter.builder()
                .fieldSeparator(format.separator)
                .lineDelimiter(crlf ? LineDelimiter.CRLF : LineDelimiter.LF)
                .build(out);
        if (format.byteOrderMark) {
            out.write('\uFEFF');
        }
        if (format.kind == ExportFormat.Kind.XML) {
            out.write("<?xml version=\"1.0\" encoding=\"" + format.charset.name() + "\"?>" + lineEnd + "<" + format.root
                    + ">" + lineEnd);
        } else if (format.header && format.kind == ExportFormat.Kind.CSV) {
            csv.writeRecord(
                    columns.stream().map(column -> asText(column.name())).toList());
        } else if (format.header) {
            out.write(columns.stream()
                            .map(column ->
                                    String.format("%-" + column.width() + "." + column.width() + "s", column.name()))
                            .collect(joining())
                    + lineEnd);
        }
    }

    public void write(@Nullable Object[] values) throws IOException {
        rows++;
        try {
            switch (format.kind) {
                case CSV -> csvRow(values);
                case FIXED_WIDTH -> fixedRow(values);
                case XML -> xmlRow(values);
            }
        } catch (UncheckedIOException e) {
            throw explained(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw explained(e);
        }
    }

    /** Flushes, and returns the number of rows. */
    public long finish() throws IOException {
        try {
            csv.flush();
            if (format.kind == ExportFormat.Kind.XML) {
                out.write("</" + format.root + ">" + lineEnd);
            }
            out.flush();
            return rows;
        } catch (IOException e) {
            throw explained(e);
        }
    }

    private IOException explained(IOException failure) {
        if (failure instanceof CharacterCodingException) {
            throw new BadInputException(
                    CauseKind.UNWRITABLE,
                    "A row up to row " + rows + " has a character that " + format.charset.name()
                            + " lacks. Give the export another encoding.");
        }
        return failure;
    }

    private void csvRow(@Nullable Object[] values) {
        String[] cells = new String[positions.length];
        for (int i = 0; i < cells.length; i++) {
            Object value = values[positions[i]];
            String text = columns.get(i).text(value, rows);
            cells[i] = value instanceof Number ? text : asText(text);
        }
        csv.writeRecord(cells);
    }

    /** A spreadsheet shows what follows an apostrophe as text, and would run it otherwise. */
    private String asText(String cell) {
        if (!format.spreadsheet || cell.isEmpty()) {
            return cell;
        }
        String trimmed = cell.stripLeading();
        boolean formula = FORMULA_STARTS.indexOf(cell.charAt(0)) >= 0
                || (!trimmed.isEmpty() && FORMULA_STARTS.indexOf(trimmed.charAt(0)) >= 0);
        return formula ? "'" + cell : cell;
    }

    private void fixedRow(@Nullable Object[] values) throws IOException {
        for (int i = 0; i < positions.length; i++) {
            out.write(columns.get(i).padded(values[positions[i]], rows));
        }
        out.write(lineEnd);
    }

    private void xmlRow(@Nullable Object[] values) throws IOException {
        line.setLength(0);
        line.append("  <").append(format.row).append('>');
        for (int i = 0; i < positions.length; i++) {
            if (values[positions[i]] != null) {
                String name = columns.get(i).name();
                line.append('<').append(name).append('>');
                XmlEscape.text(columns.get(i).text(values[positions[i]], rows), line, rows);
                line.append("</").append(name).append('>');
            }
        }
        out.append(line.append("</").append(format.row).append('>').append(lineEnd));
    }
}
