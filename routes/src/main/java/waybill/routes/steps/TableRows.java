package waybill.routes.steps;

import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Lookups;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;
import waybill.formats.table.TableSummary;

/**
 * The rows of a table file, as its format reads them.
 *
 * @param retryLayout for a rejected row, what was decided for the file that it came from
 */
record TableRows(
        Content content,
        TableFormat format,
        Limits limits,
        Lookups lookups,
        @Nullable String retryLayout) implements RowSource {
    /** On a rejected row: the format of the file that it came from, and what was decided for that file. */
    static final String FORMAT = "WaybillFormat";

    static final String LAYOUT = "WaybillLayout";

    @Override
    public String formatName() {
        return format.name();
    }

    @Override
    public boolean isRejectedRow() {
        return retryLayout != null;
    }

    @Override
    public String step() {
        return "records:" + format.name();
    }

    @Override
    public Reader open() throws IOException {
        TableReader table = retryLayout == null
                ? TableReader.open(content, format, limits, lookups)
                : TableReader.reopen(content, format, limits, retryLayout, lookups);
        return new Reader() {
            @Override
            public @Nullable Row next() throws IOException {
                return table.next();
            }

            @Override
            public TableSummary summary() {
                return table.summary();
            }

            @Override
            public Map<String, String> retryHeaders() {
                return Map.of(FORMAT, format.name(), LAYOUT, table.layout());
            }

            @Override
            public void close() throws IOException {
                table.close();
            }
        };
    }
}
