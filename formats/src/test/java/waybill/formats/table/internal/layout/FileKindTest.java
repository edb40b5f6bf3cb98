package waybill.formats.table.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Content;

class FileKindTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'PK\3\4'|UTF-8|XLSX",
                "'  <rows><row/></rows>'|UTF-8|XML",
                "<?xml version='1.0'?>|UTF-16|XML",
                "[{}]|UTF-16LE|JSON",
                "<Date>,<Amount>|UTF-8|TEXT",
                "[Date],[Amount]|UTF-8|TEXT",
                "''|UTF-8|TEXT"
            })
    void theFirstBytesDecide(String start, Charset charset, FileKind kind) throws IOException {
        assertThat(FileKind.of(Content.of(start.getBytes(charset)))).isEqualTo(kind);
    }
}
