package waybill.app.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.fixtures.InProcess;

/** Orders that other people published. They lie beside the repository, and are never copied into it. */
@Tag("slow")
class PublicEdiFilesIT {
    private static final Path FILES =
            Path.of("../../shared/public-files/edi").toAbsolutePath().normalize();

    @TempDir
    private Path home;

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(FILES), "The public files are not at " + FILES + ", so they are not tested.");
    }

    /** The last column is how often the file holds its orders. A file whose fault is in a figure is read again, leniently. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x12-same-interchange-twice.edi |                                     | false | 2
            edifact-test-flag.edi          |                                     | false | 1
            x12-with-invoices.edi          | X12 810 (invoice)                   | false | 1
            edifact-one-bad-of-three.edi   | has no BGM                          | false | 1
            x12-no-break-spaces.edi        | IEA02 is "000000001"                | true  | 1
            x12-cut-down.txt               | SE01 is "33"                        | true  | 1
            x12-sub-lines.edi              | states the total 13045.94           | true  | 1
            edifact-group.edi              | UNT01 is "21"                       | true  | 1
            edifact-own-delimiters.edi     | UNT01 is "22"                       | true  | 1
            x12-lost-terminator.edi        | ends without the terminator         | true  | 0
            """)
    void eachGivesItsExpectedValuesOrIsParkedForItsFault(
            String name, @Nullable String fault, boolean needsLenience, int times) throws IOException, SQLException {
        InProcess waybill = new InProcess(home);
        waybill.settings.put("param.test-orders", "deliver");
        waybill.run("init");
        Files.createDirectories(home.resolve("inbox/orders"));
        Files.copy(FILES.resolve(name), home.resolve("inbox/orders").resolve(name));
        waybill.drain();

        List<String> reasons = waybill.sql("select reason from waybill_message where state = 'parked' order by id");
        if (fault == null) {
            assertThat(reasons).isEmpty();
        } else {
            assertThat(reasons).first().asString().contains(fault);
        }
        if (needsLenience) {
            assertThat(waybill.sql("select id from purchase_order")).isEmpty();
            waybill.settings.put("param.lenient-edi-senders", "*");
            for (String id : waybill.sql("select id from waybill_message where state = 'parked'")) {
                waybill.run("retry", id);
            }
            waybill.drain();
        }
        if (times == 0) {
            assertThat(waybill.sql("select id from purchase_order")).isEmpty();
        } else {
            assertBooked(waybill, name, times);
        }
    }

    private static void assertBooked(InProcess waybill, String name, int times) throws IOException, SQLException {
        String[] expected = Files.readAllLines(FILES.resolve("expected.tsv")).stream()
                .map(line -> line.split("\t"))
                .filter(columns -> columns[0].equals(name))
                .findFirst()
                .orElseThrow();
        assertThat(waybill.sql("select order_number from purchase_order order by id"))
                .startsWith(expected[3]);
        assertThat(waybill.sql("select order_id from purchase_order_line"))
                .hasSize(Integer.parseInt(expected[2]) / times);
        List<String> totals = waybill.sql("select total from purchase_order where total is not null");
        if (expected[4].isEmpty()) {
            assertThat(totals).isEmpty();
        } else {
            assertThat(totals).hasSize(1);
            assertThat(new BigDecimal(totals.get(0)).multiply(BigDecimal.valueOf(times)))
                    .isEqualByComparingTo(expected[4]);
        }
    }
}
