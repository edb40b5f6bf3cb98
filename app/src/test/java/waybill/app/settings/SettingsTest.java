package waybill.app.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import waybill.formats.Limits;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void theEnvironmentOverridesTheFileAndSetOverridesBoth() throws IOException {
        Path file = file("\uFEFFconsole.port = 1\r\nbroker.port=1\r\nadmin.password=a\\b#c \r\n");

        Settings settings = Settings.load(
                file,
                Map.of("WAYBILL_CONSOLE_PORT", "2", "WAYBILL_BROKER_PORT", "2", "WAYBILL_SERVICE_HOST", "x"),
                Map.of("broker.port", "3"));

        assertThat(settings.get(Setting.CONSOLE_PORT)).isEqualTo(2);
        assertThat(settings.get(Setting.BROKER_PORT)).isEqualTo(3);
        assertThat(settings.get(Setting.ADMIN_PASSWORD)).isEqualTo("a\\b#c");
        assertThat(settings.limits()).isEqualTo(Limits.DEFAULT);
    }

    @Test
    void aWrongSettingNamesItsPlaceAndTheFix() {
        assertThatThrownBy(() -> Settings.load(file("# a\ninbox.setle=1s"), Map.of(), Map.of()))
                .hasMessageEndingWith(":2: inbox.setle is not a setting. Did you mean inbox.settle?");
        assertThatThrownBy(() -> Settings.load(file(""), Map.of("WAYBILL_CONSOL_PORT", "1"), Map.of()))
                .hasMessageEndingWith("Did you mean WAYBILL_CONSOLE_PORT?");
        assertThatThrownBy(() -> Settings.load(file(""), Map.of(), Map.of("inbox.settle", "2")))
                .hasMessageStartingWith("--set: inbox.settle must be a time such as");
        assertThatThrownBy(() -> Settings.load(file("database.url=jdbc:x://h?password=hush"), Map.of(), Map.of()))
                .hasMessageNotContaining("hush");
    }

    @ParameterizedTest
    @CsvSource({
        "database.a-b, url user password",
        "broker.b, url user password",
        "inbox.c, folder",
        "outbox.d, folder",
        "partner.e, url user password token timeout key host-key truststore from proxy"
    })
    void takesWhatConnectorsDeclareFromTheFileAndTheEnvironment(String prefix, String endings) throws IOException {
        for (String ending : endings.split(" ")) {
            String key = prefix + "." + ending;
            assertThat(Settings.load(file(key + "=x"), Map.of(), Map.of()).text(key))
                    .contains("x");
            assertThat(Settings.load(file(""), Map.of(Setting.variableOf(key), "y"), Map.of())
                            .text(key))
                    .contains("y");
            assertThatThrownBy(() -> Settings.load(file(key + "s=x"), Map.of(), Map.of()))
                    .hasMessageEndingWith("Did you mean " + key + "?");
        }
    }

    @Test
    void onlyAnHttpPartnerTakesAProxy() throws IOException {
        Path file = file("partner.shop.proxy=http://127.0.0.1:3128");

        assertThat(Settings.load(file, Map.of(), Map.of("partner.shop.url", "https://127.0.0.1"))
                        .text("partner.shop.proxy"))
                .contains("http://127.0.0.1:3128");
        assertThatThrownBy(() -> Settings.load(file, Map.of(), Map.of("partner.shop.url", "sftp://127.0.0.1")))
                .hasMessageStartingWith("partner.shop.proxy is only for");
    }

    @Test
    void theManualListsEverySettingAsItIsDeclared() throws IOException {
        assertThat(Files.readAllLines(Path.of("../docs/settings.md")).stream()
                        .filter(line -> line.matches("\\| `[a-z.-]+` .*")))
                .containsExactlyElementsOf(Setting.all().stream()
                        .map(setting -> "| `" + setting.key() + "` | "
                                + (setting.fallback().isEmpty() ? "" : "`" + setting.fallback() + "` ") + "| "
                                + setting.description() + " |")
                        .toList());
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("waybill.properties"), text);
    }
}
