package waybill.app.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.statement.internal.StatementItem;
import waybill.formats.statement.internal.StatementItem.Closing;
import waybill.formats.statement.internal.StatementItem.Entry;
import waybill.formats.statement.internal.StatementItem.Mismatch;
import waybill.formats.statement.internal.StatementItem.Opening;
import waybill.formats.statement.internal.StatementReader;
import waybill.formats.statement.internal.camt.CamtReader;
import waybill.formats.statement.internal.ofx.OfxReader;

/** Statements that other people published. They lie beside the repository, and are never copied into it. */
@Tag("slow")
class PublicCamtAndOfxFilesIT {
    private static final Path FILES =
            Path.of("../../shared/public-files/statements").toAbsolutePath().normalize();

    @Test
    void eachGivesItsExpectedValues() throws IOException {
        assumeTrue(Files.isDirectory(FILES), "The public files are not at " + FILES + ", so they are not tested.");
        int tested = 0;
        for (String line : Files.readAllLines(FILES.resolve("expected.tsv"))) {
            String[] expected = line.split("\t");
            String name = expected[0];
            boolean camt = name.startsWith("camt");
            boolean ofx = name.startsWith("ofx");
            if (!Files.exists(FILES.resolve(name))) {
                continue;
            }
            byte[] bytes = Files.readAllBytes(FILES.resolve(name));
            String head = new String(bytes, 0, Math.min(4096, bytes.length), ISO_8859_1);
            assertThat(List.of(CamtReader.matches(head), OfxReader.matches(head)))
                    .as(name)
                    .containsExactly(camt, ofx);
            if (camt || ofx) {
                Content content = Content.of(bytes);
                List<StatementItem> read = readAll(
                        camt ? CamtReader.open(content, Limits.DEFAULT) : OfxReader.open(content, Limits.DEFAULT));
                assertThat(all(read, Entry.class)).as(name).hasSize(Integer.parseInt(expected[1]));
                assertThat(sum(read, entry -> entry.amount().signum() > 0))
                        .as(name)
                        .isEqualByComparingTo(expected[2]);
                assertThat(sum(read, entry -> entry.amount().signum() < 0).negate())
                        .as(name)
                        .isEqualByComparingTo(expected[3]);
                assertThat(balances(read)).as(name).isEqualTo(expected[4]);
                assertThat(all(read, Mismatch.class)).as(name).isEmpty();
                tested++;
            }
        }
        assertThat(tested).isGreaterThanOrEqualTo(8);
    }

    private static String balances(List<StatementItem> read) {
        for (Closing closing : all(read, Closing.class)) {
            BigDecimal opening =
                    all(read, Opening.class).get(closing.statement()).balance();
            if (opening == null || closing.balance() == null) {
                return "cannot be checked";
            }
            BigDecimal moved = sum(read, entry -> entry.statement() == closing.statement());
            if (opening.add(moved).compareTo(closing.balance()) != 0) {
                return "no";
            }
        }
        return "yes";
    }

    private static BigDecimal sum(List<StatementItem> read, Predicate<Entry> which) {
        return all(read, Entry.class).stream()
                .filter(which)
                .map(Entry::amount)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static List<StatementItem> readAll(StatementReader reader) throws IOException {
        List<StatementItem> read = new ArrayList<>();
        try (reader) {
            for (StatementItem item; (item = reader.next()) != null; ) {
                read.add(item);
            }
        }
        return read;
    }

    private static <T> List<T> all(List<StatementItem> read, Class<T> kind) {
        return read.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
