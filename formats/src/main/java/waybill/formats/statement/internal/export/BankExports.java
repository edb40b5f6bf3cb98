package waybill.formats.statement.internal.export;

import java.io.IOException;
import java.nio.file.Path;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementReader;

/** Reads a bank's own table file as a statement. */
public final class BankExports {
    private BankExports() {}

    public static BankExports load(Path formatsFolder, String name) {
        return new BankExports();
    }

    public StatementReader open(String fileName, Content content, Limits limits) throws IOException {
        throw new BadInputException("This is not CAMT, MT940, OFX or BAI2. Download it in one of these formats.");
    }
}
