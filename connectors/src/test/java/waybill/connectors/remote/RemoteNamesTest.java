package waybill.connectors.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RemoteNamesTest {
    @Test
    void anyBytesGoBackAsTheyCame() {
        for (int value = 0; value < 256; value++) {
            byte[] bytes = {(byte) value, (byte) 0xE2, (byte) value, 'a', (byte) 0xC3};
            String name = RemoteNames.fromWire(new String(bytes, RemoteNames.WIRE));

            assertThat(RemoteNames.toWire(name).getBytes(RemoteNames.WIRE)).isEqualTo(bytes);
        }
    }

    @Test
    void utf8IsReadAsSuch() {
        // The second half of this pair of surrogates looks like a stray byte.
        String name = "Åsa \uD83D\uDCB6.csv";
        String wire = new String(name.getBytes(UTF_8), RemoteNames.WIRE);

        assertThat(RemoteNames.shown(RemoteNames.fromWire(wire))).isEqualTo(name);
        assertThat(RemoteNames.toWire(name)).isEqualTo(wire);
    }
}
