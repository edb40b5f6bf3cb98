package waybill.formats.table.internal.editing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.TableFormat;
import waybill.formats.table.internal.draft.RawTable;

class FormatEditorTest {
    private static final String ONE_COLUMN = "{day: {type: date}, amount: {type: amount}}";
    private static final String TWO_COLUMNS = "{day: {type: date}, deposit: {type: amount}, payment: {type: amount}}";

    private Path folder;
    private FormatEditor.Setup setup;

    @BeforeEach
    void open(@TempDir Path formats) {
        folder = formats;
    }

    /** Each file has 5.00 coming in, and then 2.00 going out. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5.00,     | -2.00,  | 1=:amount          | false |
            -5.00,    | 2.00,   | 1=:amount          | true  |
            5.00 Cr,  | 2.00,   | 1=:amount          | false |
            5.00,     | ,2.00   | 1=:in 2=:out       | false |
            5.00,     | ,-2.00  | 1=:in 2=:out       | false |
            -5.00,    | ,2.00   | 1=:in 2=:out       | false |
            ,5.00     | 2.00,   | 1=:in 2=:out       | true  |
            5.00,up   | 2.00,dn | 1=:amount 2=:marks | false | dn
            """)
    void moneyIsReadAlikeHoweverTheFileAndTheFormatKeepIt(
            String first, String second, String roles, boolean flip, String outMark) throws IOException {
        String file = "a,b,c\n2026-03-01," + first + "\n2026-03-02," + second + "\n";
        Choices choices = choices(roles, flip, outMark, null, Map.of());

        assertThat(read(ONE_COLUMN, file, choices)).containsExactly("2026-03-01|5.00", "2026-03-02|-2.00");
        assertThat(read(TWO_COLUMNS, file, choices)).containsExactly("2026-03-01|5.00|", "2026-03-02||2.00");
        assertThat(setup.questions()).isEmpty();
    }

    @Test
    void whatTheCellsDoNotProveIsAsked() throws IOException {
        String file = "day;amount\n01/02/2026;1.250\n";
        read(ONE_COLUMN, file, Choices.NONE);
        List<String> asked =
                setup.questions().stream().map(Questions.Question::text).toList();
        assertThat(asked)
                .containsExactly(
                        "Is 1.250 money in or out?",
                        "Is 01/02/2026 1 February 2026 or 2 January 2026?",
                        "Which mark starts the decimals in amounts like 1.250?");

        Map<String, String> answers = Map.of(asked.get(0), "out", asked.get(1), "month-first", asked.get(2), "comma");

        assertThat(read(ONE_COLUMN, file, choices("", false, null, null, answers)))
                .containsExactly("2026-01-02|-1250");
    }

    @Test
    void aPairOfColumnsWithoutNamesIsAskedAbout() throws IOException {
        String file = "2026-03-01,,7.00\n2026-03-02,5.00,\n2026-03-03,2.00,\n";
        Choices out = choices("", false, null, null, Map.of("Is 7.00 money in or out?", "out"));

        assertThat(read(TWO_COLUMNS, file, out))
                .containsExactly("2026-03-01||7.00", "2026-03-02|5.00|", "2026-03-03|2.00|");
    }

    @Test
    void anotherLineCanBeTheHeader() throws IOException {
        String file = "Export,of,March\nDay,Sum,Note\n2026-03-01,-5.00,x\n";

        assertThat(read(ONE_COLUMN, file, choices("", false, null, 2L, Map.of())))
                .containsExactly("2026-03-01|-5.00");
        assertThat(setup.names()).containsExactly("Day", "Sum", "Note");
    }

    @Test
    void aUsersOwnFormatKeepsItsLookupsAndConstants() throws IOException {
        String columns = "{unit: {required: true, lookup: {map: {001: IT}}}, site: {constant: North}}";
        read(columns, "Code,Who\n001,Ann\n", Choices.NONE);
        assertThat(setup.lacking()).containsExactly("unit");

        assertThat(read(columns, "Code,Who\n001,Ann\n", choices("0=unit", false, null, null, Map.of())))
                .containsExactly("IT|North");
    }

    private static Choices choices(
            String roles, boolean flip, String outMark, Long header, Map<String, String> answers) {
        List<Choices.Assignment> columns = Stream.of(roles.split(" "))
                .filter(role -> !role.isEmpty())
                .map(role -> new Choices.Assignment(role.charAt(0) - '0', role.substring(2)))
                .toList();
        return new Choices(answers, columns, header, null, null, flip, outMark, null, List.of(), null, null, null);
    }

    private List<String> read(String columns, String file, Choices choices) throws IOException {
        Path target = Files.writeString(folder.resolve("own.yaml"), "columns: " + columns);
        FormatFamily family = new TableFamily(folder, "own", Limits.DEFAULT, (name, keys, values, key) -> null);
        Content content = Content.of(file);
        RawTable table = choices.open(content, Limits.DEFAULT);
        Questions questions = new Questions(choices);
        FormatEditor editor =
                new FormatEditor(target, table, family.draft(table, "x.csv", questions), choices, questions);
        setup = editor.setup();
        return setup.lacking().isEmpty()
                ? family.read(TableFormat.parse("own/new", editor.text(null)), content).rows().stream()
                        .map(row -> String.join("|", row.cells()))
                        .toList()
                : List.of();
    }
}
