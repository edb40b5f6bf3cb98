package waybill.formats.table.internal.editing;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.table.Column;
import waybill.formats.table.TableFormat;
import waybill.formats.table.internal.draft.RawTable;

/** The formats of one step, {@code NAME.yaml} and each {@code NAME/*.yaml}, as they are on disk when it is asked. */
public interface FormatFamily {
    int ROWS_SHOWN = 50;

    /**
     * @param header the line whose names it uses; 0 for none
     * @param proven whether all in it is proven or has been asked; otherwise it is a guess
     */
    record Draft(String text, long header, boolean proven) {}

    /** @param agrees null if the file has no balance to compare with */
    record Balance(@Nullable Boolean agrees, String text) {}

    record TypedRow(long line, List<String> cells) {
        public static TypedRow of(long line, @Nullable Object... values) {
            return new TypedRow(
                    line,
                    Stream.of(values)
                            .map(value -> value instanceof BigDecimal number
                                    ? number.toPlainString()
                                    : Objects.toString(value, ""))
                            .toList());
        }
    }

    /** The first rows as a format reads them, and the balance check of them all. */
    record Reading(List<Column> columns, List<TypedRow> rows, Balance balance) {}

    Draft draft(RawTable table, String fileName, Questions questions) throws IOException;

    /**
     * The further format that the step chooses for a file.
     *
     * @throws BadInputException if the choice parks the file
     */
    Optional<TableFormat> formatFor(String fileName, Content content) throws IOException;

    Reading read(TableFormat format, Content content) throws IOException;
}
