package waybill.formats.export;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExportColumnTest {
    private final ExportColumn amount = new ExportColumn("a", 10, 2, null, '0', null);

    @Test
    void bytesAreWrittenInHexadecimal() {
        assertThat(ExportColumn.plain("a").text(new byte[] {0, -1}, 1)).isEqualTo("\\x00ff");
    }

    @Test
    void aFloatGainsNoDigits() {
        assertThat(amount.padded(1.1f, 1)).isEqualTo("0000001.10");
    }

    @Test
    void whatIsNoFiniteNumberGetsNoDecimalsAndNoZeros() {
        assertThat(amount.padded(Double.NaN, 1)).isEqualTo("       NaN");
        assertThat(amount.padded(Double.NEGATIVE_INFINITY, 1)).isEqualTo(" -Infinity");
    }
}
