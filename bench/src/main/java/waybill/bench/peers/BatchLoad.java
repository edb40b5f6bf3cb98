package waybill.bench.peers;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ItemWriter;
import org.springframework.batch.infrastructure.item.file.FlatFileItemReader;
import org.springframework.batch.infrastructure.item.file.builder.FlatFileItemReaderBuilder;
import org.springframework.batch.infrastructure.item.file.transform.DelimitedLineTokenizer;
import org.springframework.batch.infrastructure.item.file.transform.FieldSet;
import org.springframework.core.io.FileSystemResource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;

/**
 * The ledger load in Spring Batch, with the checks and cleaning of config/formats/ledger.yaml for a comma-separated file
 * with month-first dates. Usage: {@code HOME FILE}.
 *
 * <p>Its job repository is the {@code ResourcelessJobRepository}, the fastest: it stores nothing, so this load cannot be
 * restarted, as Waybill's can.
 */
public final class BatchLoad {
    private static final int MOST_REJECTED = 10;
    private static final DateTimeFormatter DATE = new DateTimeFormatterBuilder()
            .appendPattern("M/d/")
            .appendValueReduced(ChronoField.YEAR, 2, 4, 1970)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private record Row(
            LocalDate received,
            @Nullable String member,
            @Nullable String check,
            @Nullable LocalDate checkDate,
            @Nullable String type,
            Amounts amounts,
            @Nullable String comments) {}

    private record Amounts(
            @Nullable BigDecimal deposit, @Nullable BigDecimal payment) {
        boolean anyNegative() {
            return (deposit != null && deposit.signum() < 0) || (payment != null && payment.signum() < 0);
        }
    }

    private int rejected;

    private BatchLoad() {}

    public static void main(String[] args) throws Exception {
        DataSource db = Sqlite.open(Path.of(args[0]));
        DelimitedLineTokenizer tokenizer = new DelimitedLineTokenizer();
        FlatFileItemReader<FieldSet> reader = new FlatFileItemReaderBuilder<FieldSet>()
                .saveState(false)
                .resource(new FileSystemResource(args[1]))
                .linesToSkip(1)
                .lineMapper((line, number) -> tokenizer.tokenize(line))
                .build();
        // The pool and the driver's native library start here, and so do not count as part of the step.
        db.getConnection().close();
        ItemWriter<Row> writer = chunk -> MultiRowInsert.into(
                DataSourceUtils.getConnection(db),
                "ledger(message_id, rcv_dt, mbr_nm, chk_nbr, chk_dt, pymt_typ, dpst_amt, pymt_amt, comments)",
                "(1,?,?,?,?,?,?,?,?)",
                chunk.getItems().stream().map(BatchLoad::values).toList());
        BatchJob.run(step -> step.<FieldSet, Row>chunk(BatchJob.CHUNK)
                .transactionManager(new DataSourceTransactionManager(db))
                .reader(reader)
                .processor(new BatchLoad()::clean)
                .writer(writer)
                .listener(new StepClock())
                .build());
    }

    /** Counts bad rows itself, which spares every good row the retry wrapper of a fault-tolerant step. */
    private @Nullable Row clean(FieldSet cells) {
        try {
            LocalDate received = date(cells, 0);
            if (received == null || cells.getFieldCount() != 8) {
                throw new IllegalArgumentException("It needs eight cells and a receipt date.");
            }
            String type = text(cells, 4);
            Row row = new Row(
                    received,
                    text(cells, 1),
                    text(cells, 2),
                    date(cells, 3),
                    type == null ? null : type.toUpperCase(Locale.ROOT),
                    new Amounts(amount(cells, 5), amount(cells, 6)),
                    text(cells, 7));
            return row.amounts().anyNegative() ? null : row;
        } catch (DateTimeException | IllegalArgumentException e) {
            if (++rejected > MOST_REJECTED) {
                throw e;
            }
            System.err.println("Rejected " + Arrays.toString(cells.getValues()) + ": " + e.getMessage());
            return null;
        }
    }

    private static @Nullable Object[] values(Row row) {
        return new @Nullable Object[] {
            row.received().toString(),
            row.member(),
            row.check(),
            Objects.toString(row.checkDate(), null),
            row.type(),
            number(row.amounts().deposit()),
            number(row.amounts().payment()),
            row.comments()
        };
    }

    /** SQLite stores a double in any case, and binds one faster than a decimal's text. */
    private static @Nullable Double number(@Nullable BigDecimal amount) {
        return amount == null ? null : amount.doubleValue();
    }

    private static @Nullable String text(FieldSet cells, int index) {
        String trimmed = cells.readString(index);
        return trimmed == null || trimmed.isEmpty() ? null : trimmed;
    }

    private static @Nullable LocalDate date(FieldSet cells, int index) {
        String text = text(cells, index);
        return text == null ? null : LocalDate.parse(text, DATE);
    }

    private static @Nullable BigDecimal amount(FieldSet cells, int index) {
        String text = text(cells, index);
        return text == null ? null : new BigDecimal(text.replace("$", "").replace(",", ""));
    }
}
