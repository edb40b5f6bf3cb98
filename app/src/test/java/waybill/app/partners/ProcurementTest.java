package waybill.app.partners;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.InProcess;

class ProcurementTest {
    @Test
    void theExamplePassesItsOwnCasesAndKeepsTheHomesSettings(@TempDir Path home) throws IOException {
        InProcess waybill = new InProcess(home);
        waybill.run("init");
        Path settings = waybill.write("config/waybill.properties", "param.manager=buyer@example.org");

        assertThat(waybill.run("init", "--example", "procurement").err()).isEmpty();
        assertThat(settings)
                .content()
                .contains("buyer@example.org", "param.approval-above=1000")
                .doesNotContain("manager@example.com");
        assertThat(waybill.run("check", "--strict").exit()).isZero();
        assertThat(waybill.run("test").out())
                .contains("an acknowledged order is paid")
                .endsWith(" 0 failed\n");
    }
}
