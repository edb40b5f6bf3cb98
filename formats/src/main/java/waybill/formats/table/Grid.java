package waybill.formats.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;

/** A file as rows of cells. */
interface Grid {
    int SAMPLE_ROWS = 100;

    /**
     * What a reader declares, and how it judges the rest by the first rows.
     *
     * @param cells the fewest in a row of a sheet, which stores no empty ones
     * @param score how well the rows suit, for a choice between separators
     * @param mayBeTable for a choice between sheets
     */
    record Wanted(
            @Nullable Charset encoding,
            @Nullable Character separator,
            @Nullable String sheet,
            int cells,
            ToLongFunction<List<RawRow>> score,
            Predicate<List<RawRow>> mayBeTable) {}

    static Grid open(FileKind kind, Content content, Wanted wanted, Limits limits) throws IOException {
        return kind == FileKind.WORKBOOK
                ? SheetFile.choose(new Workbook(content, limits), wanted)
                : DelimitedFile.detect(content, wanted, limits);
    }

    /** {@code looksLikeRow} tells a line that two stray quotes enclose from a line of a long cell. */
    RawRows rows(Predicate<RawRow> looksLikeRow) throws IOException;

    /** The first rows that are not empty. */
    List<RawRow> sample();

    char separator();

    List<String> notes();
}
