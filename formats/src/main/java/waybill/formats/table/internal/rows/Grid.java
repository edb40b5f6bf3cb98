package waybill.formats.table.internal.rows;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.internal.CauseKind;

/** A file as rows of cells. */
public interface Grid {
    int SAMPLE_ROWS = 100;

    /**
     * What the format declares, and how to judge the first rows where it declares nothing.
     *
     * @param cells how many cells a sheet's rows are padded to, since a sheet stores no empty ones
     * @param score how well the rows suit, for a choice between separators
     * @param mayBeTable for a choice between sheets
     */
    record Hints(
            @Nullable Charset encoding,
            @Nullable Character separator,
            @Nullable String sheet,
            int cells,
            ToLongFunction<List<RawRow>> score,
            Predicate<List<RawRow>> mayBeTable) {}

    /** Adds the first rows that are not empty to {@code sample}, and closes the cursor. */
    static void takeSample(Cursor<RawRow> rows, List<RawRow> sample) throws IOException {
        try (rows) {
            for (RawRow row = rows.next(); row != null && sample.size() < SAMPLE_ROWS; row = rows.next()) {
                if (!row.isEmpty()) {
                    sample.add(row);
                }
            }
        }
    }

    static BadInputException emptyFile() {
        return new BadInputException(CauseKind.EMPTY, "The file is empty. Send it again with its rows.");
    }

    /** {@code looksLikeRow} decides whether a line between quotes is a row of its own, or part of a multi-line cell. */
    Cursor<RawRow> rows(Predicate<RawRow> looksLikeRow) throws IOException;

    /** The first rows that are not empty. */
    List<RawRow> sample();

    char separator();

    List<String> notes();

    /** Whether the cells come from a spreadsheet: they cannot shift, and may hold its errors. */
    default boolean isSheet() {
        return false;
    }

    /** The encoding, unless it is Unicode or the default. */
    default Optional<Charset> codePage() {
        return Optional.empty();
    }

    /** The sheets that hold something, the one that is read first. */
    default List<String> sheets() {
        return List.of();
    }

    /** The name of the sheet that is read, if other sheets hold something too. */
    default Optional<String> sheetAmongOthers() {
        return sheets().size() > 1 ? Optional.of(sheets().get(0)) : Optional.empty();
    }
}
