package waybill.app.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Api;
import waybill.app.fixtures.InProcess;

/** A home with the shipped routes, and one that answers with its own body. */
abstract class ReceiveSuite {
    static final String QUOTE = """
            - route:
                id: quote
                from:
                  uri: receive:quote?headers=X-Code
                  steps:
                    - setHeader: {name: CamelHttpResponseCode, simple: "${header.X-Code}"}
                    - setHeader: {name: Content-Type, constant: "text/csv; charset=ISO-8859-1"}
                    - setBody: {simple: "é,${header.WaybillAccount},${header.WaybillMessageId}"}
            """;

    InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) throws IOException {
        waybill = new InProcess(home);
        waybill.run("init");
        waybill.write("config/routes/quote.yaml", QUOTE);
    }

    String addPartner() {
        return waybill.run("user", "add", "acme", "--receive", "orders")
                .out()
                .replaceFirst("(?s).*again: (\\w+).*", "$1");
    }

    static void expect(Api.Answer answer, int status, String words) {
        assertThat(answer.status()).as(answer.text()).isEqualTo(status);
        assertThat(answer.text()).contains(words);
    }
}
