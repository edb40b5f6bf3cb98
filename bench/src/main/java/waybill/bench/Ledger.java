package waybill.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A ledger in which one row in a hundred has a negative amount. */
record Ledger(int rows) {
    private static final List<String> TYPES = List.of("Offertery", "building fund", " Cash ", "Missions");

    void writeTo(Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(
                    "receiptDate,memberName,checkNumber,checkDate,paymentType,depositAmount,paymentAmount,comments\n");
            for (int row = 0; row < rows; row++) {
                String date = String.format(Locale.ROOT, "%02d/%02d/09", row % 12 + 1, row % 28 + 1);
                String amount = String.format(
                        Locale.ROOT, "%s$%,d.%02d", isNegative(row) ? "-" : "", cents(row) / 100, cents(row) % 100);
                out.write(String.join(
                        ",",
                        date,
                        "Person" + row % 5_000,
                        Integer.toString(1000 + row % 9_000),
                        date,
                        TYPES.get(row % 4),
                        amount.contains(",") ? '"' + amount + '"' : amount,
                        "$0.00",
                        "comments\n"));
            }
        }
    }

    void check(Path database) throws SQLException {
        long kept = IntStream.range(0, rows).filter(row -> !isNegative(row)).count();
        long total = IntStream.range(0, rows)
                .filter(row -> !isNegative(row))
                .mapToLong(Ledger::cents)
                .sum();
        Checks.requireRow(
                database,
                "select count(*), sum(round(dpst_amt * 100)) from ledger where pymt_typ = upper(trim(pymt_typ))",
                kept,
                total);
    }

    private static boolean isNegative(int row) {
        return row % 100 == 99;
    }

    private static long cents(int row) {
        return 1 + row * 37L % 125_000;
    }
}
