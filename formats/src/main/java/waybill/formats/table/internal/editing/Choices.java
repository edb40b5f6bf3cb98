package waybill.formats.table.internal.editing;

import static java.util.Objects.requireNonNullElse;
import static waybill.formats.BadInputException.quote;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import waybill.formats.BadInputException;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.internal.draft.RawTable;

/**
 * What a person has said about a file. Whatever is left out is taken from the draft.
 *
 * @param answers by the text of their questions
 * @param columns in the order in which they were chosen
 * @param header the header's line; 0 if there is none
 * @param flip whether money in and money out change places
 * @param outMark the word that marks money out, where a column gives the sign
 * @param currency for a file that names none
 * @param skipRows the words that rows start with which are no data
 * @param files a pattern: the format is then for files of such a name, and for no others
 */
public record Choices(
        Map<String, String> answers,
        List<Assignment> columns,
        @Nullable Long header,
        @Nullable String dateOrder,
        @Nullable String decimalMark,
        boolean flip,
        @Nullable String outMark,
        @Nullable String currency,
        List<String> skipRows,
        @Nullable String sheet,
        @Nullable String encoding,
        @Nullable String files) {

    /**
     * @param position of the file's column, from 0
     * @param role one of those that are offered; empty if the column is not read
     */
    public record Assignment(int position, String role) {
        public Assignment {
            role = requireNonNullElse(role, "");
        }
    }

    public static final Choices NONE =
            new Choices(Map.of(), List.of(), null, null, null, false, null, null, List.of(), null, null, null);

    public Choices {
        answers = requireNonNullElse(answers, Map.of());
        columns = List.copyOf(requireNonNullElse(columns, List.of()));
        skipRows = List.copyOf(requireNonNullElse(skipRows, List.of()));
    }

    /** The file, with the chosen encoding, sheet and header. */
    public RawTable open(Content content, Limits limits) throws IOException {
        Charset charset;
        try {
            charset = encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(quote(String.valueOf(encoding)) + " is not an encoding. Choose another.");
        }
        RawTable table = RawTable.of(content, charset, null, sheet, limits);
        return header == null ? table : table.under(header);
    }
}
