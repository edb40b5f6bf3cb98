package waybill.formats.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import waybill.formats.Content;
import waybill.formats.Limits;

/** All that a reader made of one file. */
public record Reading(List<Row> rows, TableSummary summary, String layout) {
    public static final TableFormat LEDGER = TableFormat.load(Path.of("../config/formats/ledger.yaml"));
    public static final String HEADER =
            "receiptDate,memberName,checkNumber,checkDate,paymentType,depositAmount,paymentAmount,comments\n";
    public static final String ROW = "02/22/09,Person1,1432,02/22/09,Offertery,$50.00,$0.00,comments\n";
    public static final String VALUES = "2009-02-22|Person1|1432|2009-02-22|OFFERTERY|50.00|0.00|comments";

    public static Reading of(String text) throws IOException {
        return of(Content.of(text), LEDGER);
    }

    public static Reading of(Content content, TableFormat format) throws IOException {
        return of(TableReader.open(content, format, Limits.DEFAULT));
    }

    public static Reading of(TableReader reader) throws IOException {
        try (reader) {
            List<Row> rows = new ArrayList<>();
            for (Row row = reader.next(); row != null; row = reader.next()) {
                rows.add(row);
            }
            return new Reading(rows, reader.summary(), reader.layout());
        }
    }

    public static TableFormat format(Path folder, String yaml) throws IOException {
        return TableFormat.load(Files.writeString(folder.resolve("bank.yaml"), yaml));
    }

    /** Each row as its values between bars, as "filtered", or as the reason for its rejection. */
    public List<String> shown() {
        return rows.stream().map(Reading::show).toList();
    }

    public List<String> column(int index) {
        return rows.stream()
                .map(row -> row instanceof Row.Accepted accepted ? String.valueOf(accepted.values()[index]) : "-")
                .toList();
    }

    public String notes() {
        return String.join("\n", summary.notes());
    }

    private static String show(Row row) {
        if (row instanceof Row.Accepted accepted) {
            return Arrays.stream(accepted.values()).map(String::valueOf).collect(Collectors.joining("|"));
        }
        return row instanceof Row.Rejected rejected ? rejected.reason() : "filtered";
    }
}
