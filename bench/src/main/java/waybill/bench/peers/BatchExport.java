package waybill.bench.peers;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.springframework.batch.infrastructure.item.database.JdbcCursorItemReader;
import org.springframework.batch.infrastructure.item.database.builder.JdbcCursorItemReaderBuilder;
import org.springframework.batch.infrastructure.item.file.FlatFileItemWriter;
import org.springframework.batch.infrastructure.item.file.builder.FlatFileItemWriterBuilder;
import org.springframework.core.io.FileSystemResource;

/**
 * The ledger export in Spring Batch, with the columns of config/exports/ledger.yaml. Usage: {@code HOME FILE}.
 *
 * <p>Its job repository is the {@code ResourcelessJobRepository}, and it keeps no mark of how far it has got.
 */
public final class BatchExport {
    private BatchExport() {}

    public static void main(String[] args) throws Exception {
        JdbcCursorItemReader<String> reader = new JdbcCursorItemReaderBuilder<String>()
                .saveState(false)
                .dataSource(Sqlite.open(Path.of(args[0])))
                .sql(
                        "select rcv_dt, mbr_nm, chk_nbr, chk_dt, pymt_typ, dpst_amt, pymt_amt, comments from ledger order by id")
                .verifyCursorPosition(false)
                .rowMapper((row, number) -> String.join(
                        ",",
                        text(row, 1),
                        text(row, 2),
                        text(row, 3),
                        text(row, 4),
                        text(row, 5),
                        amount(row, 6),
                        amount(row, 7),
                        text(row, 8)))
                .build();
        FlatFileItemWriter<String> writer = new FlatFileItemWriterBuilder<String>()
                .name("export")
                .saveState(false)
                .transactional(false)
                .resource(new FileSystemResource(args[1]))
                .lineSeparator("\n")
                .headerCallback(
                        out -> out.write(
                                "receiptDate,memberName,checkNumber,checkDate,paymentType,depositAmount,paymentAmount,comments"))
                .lineAggregator(line -> line)
                .build();
        BatchJob.run(step -> step.<String, String>chunk(BatchJob.CHUNK)
                .reader(reader)
                .writer(writer)
                .build());
        // As durable as Waybill's file, for one sync: the writer's own option would sync every chunk.
        try (FileChannel file = FileChannel.open(Path.of(args[1]), StandardOpenOption.WRITE)) {
            file.force(true);
        }
    }

    private static String text(ResultSet row, int column) throws SQLException {
        String text = requireNonNullElse(row.getString(column), "");
        boolean plain =
                text.indexOf(',') < 0 && text.indexOf('"') < 0 && text.indexOf('\n') < 0 && text.indexOf('\r') < 0;
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private static String amount(ResultSet row, int column) throws SQLException {
        BigDecimal amount = row.getBigDecimal(column);
        return amount == null
                ? ""
                : amount.setScale(Math.max(2, amount.scale())).toPlainString();
    }
}
