package waybill.formats.statement.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import waybill.formats.BadInputException;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;

/** Reads a bank's own table file as a statement: by a format that is kept for its layout, or by one that it proves. */
public final class BankExports {
    private final String name;

    private BankExports(String name) {
        this.name = name;
    }

    /** @throws ConfigException if {@code NAME.yaml} or one of {@code NAME/*.yaml} is faulty */
    public static BankExports load(Path formatsFolder, String name) {
        List<TableFormat> formats = TableFormats.load(formatsFolder, name).all();
        if (!isStatementFormat(formats.get(0))) {
            throw new ConfigException(formatsFolder.resolve(name + ".yaml") + " must have the columns of the shipped"
                    + " statements.yaml, in their order and with their types. Copy them from there.");
        }
        return new BankExports(name);
    }

    public static boolean isStatementFormat(TableFormat format) {
        return format.columns().equals(Field.columns());
    }

    /** @throws BadInputException with a question, if the file does not prove its reading */
    public StatementReader open(String fileName, Content content, Limits limits) throws IOException {
        Outline outline = new Outline(content, null, limits);
        Findings findings = new Findings(List.of());
        String text = Inference.infer(outline, findings).write(findings);
        if (!findings.open.isEmpty()) {
            throw new BadInputException(findings.questions("ID"));
        }
        Path file = Files.createTempFile("waybill-format", ".yaml");
        try {
            Files.writeString(file, text, UTF_8);
            return new ExportReader(name, TableFormat.load(file), content, limits, outline, findings.notes);
        } finally {
            Files.delete(file);
        }
    }
}
