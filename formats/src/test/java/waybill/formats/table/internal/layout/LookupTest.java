package waybill.formats.table.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.formats.Content;
import waybill.formats.Limits;
import waybill.formats.table.Lookups;
import waybill.formats.table.Reading;
import waybill.formats.table.Row;
import waybill.formats.table.TableFormat;
import waybill.formats.table.TableReader;

class LookupTest {
    @TempDir
    Path folder;

    @Test
    void anUnknownKeyRejectsItsRow() throws IOException {
        TableFormat format = Reading.format(folder, "columns: {name: {}, unit: {lookup: {map: {001: IT}}}}");

        List<String> shown =
                Reading.of(Content.of("Ann,001\nBob,\nCy,009\n"), format).shown();

        assertThat(shown).startsWith("Ann|IT", "Bob|null");
        assertThat(shown.get(2)).startsWith("line 3: unit \"009\" is not in the format's map");
    }

    @Test
    void aKeyThatLostItsZerosDoesNotGetTheDefault() throws IOException {
        TableFormat format =
                Reading.format(folder, "columns: {name: {}, unit: {lookup: {map: {001: IT}, default: Other}}}");

        assertThat(Reading.of(Content.of("Ann,009\nBob,1\n"), format).column(1)).containsExactly("Other", "-");
    }

    @Test
    void aTableGivesTypedValuesAndItsFailuresPassThrough() throws IOException {
        TableFormat format = Reading.format(
                folder, "columns: {name: {}, unit: {type: integer, lookup: {table: t, key: k, value: v}}}");
        RuntimeException outage = new IllegalStateException();
        Lookups lookups = (table, keyColumn, valueColumn, key) -> {
            if (!(table + keyColumn + valueColumn + key).equals("tkvIT")) {
                throw outage;
            }
            return "7";
        };

        try (TableReader reader = TableReader.open(Content.of("Ann,IT\nBob,HR\n"), format, Limits.DEFAULT, lookups)) {
            assertThat(((Row.Accepted) reader.next()).values()).containsExactly("Ann", 7L);
            assertThatThrownBy(reader::next).isSameAs(outage);
        }
    }
}
