package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.app.fixtures.InProcess;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableFormats;
import waybill.formats.table.TableReader;
import waybill.formats.table.TableSummary;

/** Table files that other people published. They lie beside the repository, and are never copied into it. */
class PublicTableFilesIT {
    private static final Path FILES =
            Path.of("../../shared/public-files").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheFiles() {
        assumeTrue(Files.isDirectory(FILES), "The public files are not at " + FILES + ", so they are not tested.");
    }

    @Test
    void previewReadsTheCsvSpectrum() throws IOException {
        List<Path> suite;
        try (Stream<Path> files = Files.list(FILES.resolve("csv-spectrum"))) {
            suite = files.filter(file -> file.toString().endsWith(".csv")).toList();
        }
        assertThat(suite).isNotEmpty();
        ObjectMapper mapper = new ObjectMapper();
        for (Path file : suite) {
            JsonNode shown = new InProcess(folder)
                    .run("preview", file.toString(), "--json")
                    .json();
            List<Map<String, JsonNode>> rows = new ArrayList<>();
            for (JsonNode cells : shown.get("rows")) {
                Map<String, JsonNode> row = new LinkedHashMap<>();
                for (int i = 0; i < cells.size(); i++) {
                    row.put(shown.get("columns").get(i).asText(), cells.get(i));
                }
                rows.add(row);
            }
            JsonNode actual = mapper.valueToTree(rows);
            assertThat(actual)
                    .as(file.toString())
                    .isEqualTo(mapper.readTree(
                            Files.readString(Path.of(file.toString().replaceFirst("csv$", "json")))));
        }
    }

    /** The figures come from Python's csv and decimal modules. */
    @ParameterizedTest
    @CsvSource({
        "at-tab-no-header, 73, 0, 1878.20, 6458.90",
        "br-latin1, 22, 1, 1300.00, 495.00",
        "card-uk-pending, 10, 3, 1100.00, 1385.80",
        "church-contributions, 7, 0, 400, 0",
        "fr-title-rows, 2, 0, 50.00, 8.10",
        "ing-nl-af-bij, 3, 0, 375.00, 393.63",
        "ocbc-sg-title-rows, 8, 0, 0, 173.28",
        "rabobank-nl, 3, 0, 50.00, 1087.49",
        "us-checks-dollar-signs, 5, 0, 416.04, 964.55",
        "venmo-multiline-footer, 1, 0, 0, 21.59"
    })
    void eachBankExportFindsItsFormatAndAddsUp(
            String name, long accepted, long filtered, BigDecimal deposits, BigDecimal payments) throws IOException {
        Content content = Content.of(Files.readAllBytes(FILES.resolve("ledgers/" + name + ".csv")));
        TableFormat format = formats().choose(name + ".csv", content, Limits.DEFAULT);
        assertThat(format.name()).isEqualTo("ledger/" + name);

        try (TableReader reader = TableReader.open(content, format, Limits.DEFAULT)) {
            for (Row row = reader.next(); row != null; row = reader.next()) {
                assertThat(row).isNotInstanceOf(Row.Rejected.class);
            }
            TableSummary summary = reader.summary();
            assertThat(List.of(summary.accepted(), summary.filtered())).containsExactly(accepted, filtered);
            assertThat(summary.sums().get("depositAmount")).isEqualByComparingTo(deposits);
            assertThat(summary.sums().get("paymentAmount")).isEqualByComparingTo(payments);
        }
    }

    /** The shipped format, with those of the banks beside it. */
    private TableFormats formats() throws IOException {
        Files.copy(Path.of("../config/formats/ledger.yaml"), folder.resolve("ledger.yaml"));
        Path further = Files.createDirectory(folder.resolve("ledger"));
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/bank-formats"))) {
            for (Path file : files.toList()) {
                Files.copy(file, further.resolve(file.getFileName()));
            }
        }
        return TableFormats.load(folder, "ledger");
    }
}
