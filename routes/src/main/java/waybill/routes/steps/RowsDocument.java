package waybill.routes.steps;

import java.io.IOException;
import waybill.delivery.Handling;
import waybill.formats.BadInputException;
import waybill.formats.Limits;
import waybill.formats.Sizes;
import waybill.formats.internal.CauseKind;
import waybill.formats.table.RecordXml;
import waybill.formats.table.Row;

/** All the rows of a table file as one XML document, for rows that make sense only together. A bad row parks the file. */
final class RowsDocument {
    private RowsDocument() {}

    static String of(RowSource rows, Limits limits, Handling handling) throws IOException {
        StringBuilder xml = new StringBuilder("<records>");
        try (RowSource.Reader reader = rows.open()) {
            for (Row row = reader.next(); row != null; row = reader.next()) {
                if (row instanceof Row.Rejected bad) {
                    throw new BadInputException(
                            CauseKind.BAD_ROWS,
                            bad.reason()
                                    + " The rows of this file belong together, so none is taken. Correct it, then retry it.");
                }
                if (row instanceof Row.Accepted accepted) {
                    xml.append(RecordXml.write(accepted));
                }
                if (xml.length() > limits.documentSize()) {
                    throw new BadInputException(
                            CauseKind.TOO_LARGE,
                            "As one document its rows are larger than " + Sizes.show(limits.documentSize())
                                    + ". Divide the file, or raise limit.document-size.");
                }
            }
            handling.note("Read by the format " + rows.formatName() + ".");
            reader.summary().notes().forEach(handling::note);
        }
        return xml.append("</records>").toString();
    }
}
