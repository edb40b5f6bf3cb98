package waybill.app.statements;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.bai2.Bai2Reader;
import waybill.formats.statement.internal.mt940.Mt940Reader;

/** Statements that other people published. They lie beside the repository, and are never copied into it. */
@Tag("slow")
class PublicMt940AndBai2FilesIT {
    private static final Path FILES =
            Path.of("../../shared/public-files/statements").toAbsolutePath().normalize();

    @Test
    void eachHasItsEntriesAndSumsAndBalances() throws IOException {
        assumeTrue(Files.isDirectory(FILES), "The public files are not at " + FILES + ", so they are not tested.");
        List<String> rows = Files.readAllLines(FILES.resolve("expected.tsv")).stream()
                .filter(row -> row.startsWith("mt940-") || row.startsWith("bai2-"))
                .toList();
        assertThat(rows).isNotEmpty();
        for (String row : rows) {
            check(row.split("\t"));
        }
    }

    private static void check(String[] expected) throws IOException {
        String name = expected[0];
        byte[] file = Files.readAllBytes(FILES.resolve(name));
        boolean bai2 = name.startsWith("bai2-");
        assertThat(Bai2Reader.matches(new String(file, UTF_8))).as(name).isEqualTo(bai2);
        assertThat(Mt940Reader.matches(new String(file, UTF_8))).as(name).isEqualTo(!bai2);

        int entries = 0;
        BigDecimal in = BigDecimal.ZERO;
        BigDecimal out = BigDecimal.ZERO;
        BigDecimal balance = BigDecimal.ZERO;
        Content content = Content.of(file);
        try (StatementReader reader =
                bai2 ? Bai2Reader.open(content, Limits.DEFAULT) : Mt940Reader.open(content, Limits.DEFAULT)) {
            for (StatementItem item = reader.next(); item != null; item = reader.next()) {
                if (item instanceof StatementItem.Opening opening) {
                    balance = opening.balance();
                } else if (item instanceof StatementItem.Entry entry) {
                    entries++;
                    in = in.add(entry.amount().max(BigDecimal.ZERO));
                    out = out.subtract(entry.amount().min(BigDecimal.ZERO));
                    balance = balance.add(entry.amount());
                } else {
                    assertThat(item).as(name).isInstanceOf(StatementItem.Closing.class);
                    assertThat(((StatementItem.Closing) item).balance())
                            .as(name)
                            .isEqualByComparingTo(balance);
                }
            }
        }
        assertThat(entries).as(name).isEqualTo(Integer.parseInt(expected[1]));
        assertThat(in).as(name).isEqualByComparingTo(expected[2]);
        assertThat(out).as(name).isEqualByComparingTo(expected[3]);
    }
}
