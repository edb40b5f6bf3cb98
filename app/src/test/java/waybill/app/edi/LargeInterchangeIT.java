package waybill.app.edi;

import static org.assertj.core.api.Assertions.assertThat;
import static waybill.app.fixtures.Interchanges.acknowledgementsIn;
import static waybill.app.fixtures.Interchanges.x12;

import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Waybill;

/** Each order is padded with 400 long references, so that few fill the file. For another size, set -Dedi.megabytes. */
@Tag("slow")
class LargeInterchangeIT {
    private static final int MEGABYTES = Integer.getInteger("edi.megabytes", 100);

    @Test
    void itPassesTheShippedRouteIn256Megabytes(@TempDir Path folder) throws Exception {
        String padding = ("REF*ZZ*1*" + "x".repeat(1000) + "~\n").repeat(400);
        int orders = (MEGABYTES << 20) / padding.length() + 1;
        String edi = x12(
                1, IntStream.range(0, orders).mapToObj(number -> "A" + number).toArray(String[]::new));
        try (Waybill waybill = new Waybill(folder)) {
            waybill.run("init");
            Path file = Files.createDirectories(waybill.home.resolve("inbox/orders"))
                    .resolve("large.edi");
            try (Writer out = Files.newBufferedWriter(file)) {
                for (String line : edi.lines().toList()) {
                    out.write(line.startsWith("SE*") ? padding + line.replace("SE*4*", "SE*404*") : line);
                    out.write('\n');
                }
            }

            Waybill.Result result = waybill.run("run", "--drain");

            assertThat(result.exit()).as(result.err()).isZero();
            assertThat(waybill.sql("select count(*) from purchase_order")).containsExactly(String.valueOf(orders));
            assertThat(acknowledgementsIn(waybill.home))
                    .singleElement()
                    .asString()
                    .contains("AK9*A" + ("*" + orders).repeat(3) + "~");
        }
    }
}
