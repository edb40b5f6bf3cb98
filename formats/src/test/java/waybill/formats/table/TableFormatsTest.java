package waybill.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.ConfigException;
import waybill.formats.Content;
import waybill.formats.Limits;

class TableFormatsTest {
    private static final String BANK = "columns: {day: {type: date, from: Booked}, sum: {type: amount, from: Value}}";

    @TempDir
    Path folder;

    @BeforeEach
    void writeFormats() throws IOException {
        Files.createDirectory(folder.resolve("cash"));
        Files.writeString(folder.resolve("cash.yaml"), "columns: {day: {type: date}, sum: {type: amount}}");
        Files.writeString(folder.resolve("cash/bank.yaml"), BANK);
        Files.writeString(
                folder.resolve("cash/card.yaml"),
                "files: card-*\ncolumns: {day: {type: date, position: 2}, sum: {type: amount, position: 1}}");
    }

    @ParameterizedTest
    @CsvSource({
        "a.csv, value;booked, cash/bank",
        "CARD-1.csv, value;booked, cash/card",
        "a.csv, day;sum, cash",
        "a.csv, 2026-01-01;5, cash",
        "a.json, '{\"booked\": 1, \"value\": 2}', cash/bank"
    })
    void theNameDecidesBeforeTheHeader(String fileName, String text, String format) throws IOException {
        assertThat(TableFormats.load(folder, "cash")
                        .choose(fileName, Content.of(text), Limits.DEFAULT)
                        .name())
                .isEqualTo(format);
    }

    @Test
    void twoThatFitEquallyAreNamed() throws IOException {
        Files.writeString(folder.resolve("cash/twin.yaml"), BANK);

        assertThatThrownBy(() ->
                        TableFormats.load(folder, "cash").choose("a.csv", Content.of("Booked,Value"), Limits.DEFAULT))
                .hasMessageContaining("cash/bank and cash/twin");
    }

    @Test
    void otherColumnsAreRefused() throws IOException {
        Files.writeString(folder.resolve("cash/bank.yaml"), BANK.replace("amount", "text"));

        assertThatThrownBy(() -> TableFormats.load(folder, "cash"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("column 2 is sum (text)");
    }
}
