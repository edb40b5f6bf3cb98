package waybill.formats.table.internal.sheet;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Collections;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Tells a formula's result from the placeholder that a library stores because it cannot calculate: nothing, or a zero. The
 * workbook's reader shows neither the calculation flags nor the type of an empty result, so they are read here, once a
 * formula is in doubt.
 */
final class FormulaResults {
    private final byte[] workbook;
    /** Row indexes from 0. All sheets share the set, which at worst rejects a good row. */
    private final BitSet rowsWithEmptyNumbers = new BitSet();

    private boolean pending;
    private boolean scanned;

    FormulaResults(byte[] workbook) {
        this.workbook = workbook;
    }

    /** @param row how many rows of its sheet were read before the cell's */
    boolean isMissingFor(Cell cell, int row) {
        if (cell.getFormula() == null || cell.getValue() instanceof Boolean) {
            return false;
        }
        String stored = cell.getRawValue();
        if (stored == null || (cell.getValue() == null && !stored.isEmpty())) {
            return true;
        }
        if (!stored.isEmpty() && !stored.equals("0") && !stored.equals("0.0")) {
            return false;
        }
        scanOnce();
        return pending || (stored.isEmpty() && rowsWithEmptyNumbers.get(row));
    }

    private void scanOnce() {
        if (scanned) {
            return;
        }
        XMLInputFactory parsers = new WstxInputFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (ZipFile zip = ZipBombCheck.open(workbook)) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                if (!pending && part.getName().matches("(?i).*(workbook|sheet).*\\.xml")) {
                    try (InputStream in = zip.getInputStream(part)) {
                        scan(parsers.createXMLStreamReader(in));
                    }
                }
            }
        } catch (IOException | XMLStreamException e) {
            throw XlsxWorkbook.unreadable(e);
        }
        scanned = true;
    }

    private void scan(XMLStreamReader xml) throws XMLStreamException {
        int row = -1;
        boolean isText = false;
        boolean isFormula = false;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamReader.START_ELEMENT) {
                continue;
            }
            switch (xml.getLocalName()) {
                case "calcPr", "sheetCalcPr" -> pending |= asksForCalculation(xml);
                case "row" -> row++;
                case "c" -> {
                    isText = "str".equals(xml.getAttributeValue(null, "t"));
                    isFormula = false;
                }
                case "f" -> isFormula = true;
                case "v" -> {
                    // Only a result of the type text can really be empty.
                    if (row >= 0 && isFormula && !isText && xml.getElementText().isEmpty()) {
                        rowsWithEmptyNumbers.set(row);
                    }
                }
                default -> {
                    // Nothing else bears on results.
                }
            }
        }
    }

    private static boolean asksForCalculation(XMLStreamReader flags) {
        String onLoad = flags.getAttributeValue(null, "fullCalcOnLoad");
        return (onLoad != null && !isOff(onLoad))
                || isOff(flags.getAttributeValue(null, "calcCompleted"))
                || ("manual".equals(flags.getAttributeValue(null, "calcMode"))
                        && isOff(flags.getAttributeValue(null, "calcOnSave")));
    }

    private static boolean isOff(@Nullable String flag) {
        return "0".equals(flag) || "false".equals(flag);
    }
}
