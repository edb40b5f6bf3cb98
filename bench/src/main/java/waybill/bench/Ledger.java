package waybill.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;

/** A ledger in which one row in a hundred has a negative amount. */
record Ledger(int rows) {
    private static final List<String> TYPES = List.of("Offertery", "building fund", " Cash ", "Missions");
    private static final String HEADER =
            "receiptDate,memberName,checkNumber,checkDate,paymentType,depositAmount,paymentAmount,comments\n";
    private static final String STORED = """
            select rcv_dt || ',' || mbr_nm || ',' || chk_nbr || ',' || chk_dt || ',' || pymt_typ,
                   dpst_amt, coalesce(pymt_amt, -1), comments
            from ledger order by id""";

    void writeTo(Path file) throws IOException {
        writeTo(file, 0);
    }

    /** Writes the rows from the given one on, as a bookkeeper would. */
    void writeTo(Path file, int first) throws IOException {
        Files.createDirectories(requireNonNull(file.getParent()));
        DecimalFormat grouped = new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(Locale.ROOT));
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(HEADER);
            for (int row = first; row < rows; row++) {
                String date = month(row) + "/" + day(row) + "/09";
                String amount = (isNegative(row) ? "-$" : "$") + grouped.format(BigDecimal.valueOf(cents(row), 2));
                out.write(line(
                        row, date, TYPES.get(row % 4), amount.contains(",") ? '"' + amount + '"' : amount, "$0.00"));
                out.write('\n');
            }
        }
    }

    /** Writes the rows that a load keeps, as it cleans them, each after the prefix. */
    void writeCleanTo(Path file, String prefix) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(HEADER);
            for (int row = 0; row < rows; row++) {
                if (!isNegative(row)) {
                    out.write(prefix + clean(row) + "\n");
                }
            }
        }
    }

    /** The table must hold the clean rows, cell for cell and in order, and no others. */
    void check(String url) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement sql = connection.createStatement()) {
            // Or PostgreSQL's driver holds all the rows at once.
            connection.setAutoCommit(false);
            sql.setFetchSize(10_000);
            try (ResultSet stored = sql.executeQuery(STORED)) {
                for (int row = 0; row < rows; row++) {
                    if (!isNegative(row)) {
                        Checks.require(stored.next(), "the ledger ends before row " + row);
                        String found = stored.getString(1) + "," + amount(stored.getDouble(2)) + ","
                                + amount(stored.getDouble(3)) + "," + stored.getString(4);
                        Checks.require(found.equals(clean(row)), "ledger row " + row + " is " + found);
                    }
                }
                Checks.require(!stored.next(), "the ledger has too many rows");
            }
        }
    }

    private static String clean(int row) {
        String type = TYPES.get(row % 4).trim().toUpperCase(Locale.ROOT);
        return line(
                row,
                "2009-" + month(row) + "-" + day(row),
                type,
                BigDecimal.valueOf(cents(row), 2).toString(),
                "0.00");
    }

    private static String line(int row, String date, String type, String deposit, String payment) {
        return String.join(
                ",",
                date,
                "Person" + row % 5_000,
                Integer.toString(1000 + row % 9_000),
                date,
                type,
                deposit,
                payment,
                "comments");
    }

    private static BigDecimal amount(double stored) {
        return BigDecimal.valueOf(Math.round(stored * 100), 2);
    }

    private static String month(int row) {
        return twoDigits(row % 12 + 1);
    }

    private static String day(int row) {
        return twoDigits(row % 28 + 1);
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static boolean isNegative(int row) {
        return row % 100 == 99;
    }

    private static long cents(int row) {
        return 1 + row * 37L % 125_000;
    }
}
