package waybill.app.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.app.fixtures.Homes;
import waybill.app.fixtures.InProcess;
import waybill.app.fixtures.Waybill;
import waybill.routes.ConfigFiles;

class JudgingTest {
    private InProcess waybill;

    @BeforeEach
    void open(@TempDir Path home) {
        waybill = new InProcess(home);
        waybill.run("init");
    }

    @Test
    void checkFindsEveryFaultAtOnceAndRunRefusesToStart() throws IOException {
        waybill.write("config/routes/a.yaml", "- from:\n    uri: inbox:a\n   steps: [");
        waybill.write(
                "config/routes/b.yaml",
                "- from:\n    uri: inbox:b\n    steps:\n      - setHeadr: {name: a, constant: b}");
        waybill.write(
                "config/routes/c.yaml", "- from:\n    uri: inbox:c\n    steps:\n      - setHeader:\n          nam: a");
        waybill.write(
                "config/xslt/bad.xsl",
                "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>\n<xsl:template match='/'><xsl:value-of select='1 +'/></xsl:template></xsl:stylesheet>");
        waybill.write("config/routes/d.yaml", """
                - from:
                    uri: inbox:orders
                    steps:
                      - to: qeueu:x
                      - to: file:x?fileNam=y
                      - to: queue:x?brokr=y
                      - to: queue:x?broker=erp
                      - to: records:ledgr
                      - to: xslt:bad.xsl
                      - to: direct:nowhere
                      - choice:
                          when:
                            - xpath: /p:a
                              steps: [to: "queue:x"]
                            - xpath: /a[
                              steps: [to: "queue:x"]
                """);
        waybill.write("config/routes/e.yaml", "- route: {id: ledger, from: {uri: 'inbox:e', steps: [to: 'queue:x']}}");

        Waybill.Result check = waybill.run("check");

        assertThat(check.exit()).isEqualTo(2);
        assertThat(check.out())
                .contains(
                        "config/routes/a.yaml:3: this is not valid YAML",
                        "config/routes/b.yaml:4: setHeadr is not a step. Did you mean setHeader?",
                        "config/routes/c.yaml:5: nam is not known here. Did you mean name?",
                        "d.yaml:4: there is no component qeueu. Did you mean queue?",
                        "d.yaml:5: file: has no option fileNam. Did you mean fileName?",
                        "d.yaml:6: queue: has no option brokr. Did you mean broker?",
                        "d.yaml:7: the setting broker.erp.url is missing",
                        "d.yaml:8: config/formats/ledgr.yaml does not exist",
                        "config/xslt/bad.xsl:2: the stylesheet does not compile",
                        "d.yaml:10: no route starts from direct:nowhere",
                        "d.yaml:11: warning: this choice has no otherwise",
                        "d.yaml:13: the XPath /p:a",
                        "d.yaml:15: the XPath /a[",
                        "the route d takes files from",
                        "has a route ledger too");
        assertThat(waybill.run("run"))
                .satisfies(run -> assertThat(run.err()).contains("setHeadr", "qeueu"))
                .extracting(Waybill.Result::exit)
                .isEqualTo(2);
    }

    @Test
    void theShippedRoutesPassTheirCheckAndTheirTests() {
        assertThat(waybill.run("check", "--strict").out())
                .containsPattern("route orders +exactly once")
                .endsWith("0 errors, 0 warnings.\n");
        assertThat(waybill.run("test").out()).endsWith("11 passed, 0 failed\n");
    }

    @Test
    void aFailingCaseShowsItsDifferenceAndGoesIntoTheReport() throws IOException {
        changeRule(waybill.home.resolve("config"));

        Waybill.Result test = waybill.run("test");

        assertThat(test.exit()).isEqualTo(1);
        assertThat(test.out())
                .contains(
                        "FAILED  orders.yaml: a bad order in a batch",
                        "queue:AllOtherPOsQ\n          expected: 1 message\n          got:      0");
        assertThat(waybill.home.resolve("data/test-report.xml"))
                .content()
                .contains("tests=\"11\" failures=\"1\"", "<failure message=");
    }

    @Test
    void aRecordedMessageBecomesACase() throws IOException {
        waybill.drop("orders/a.xml", Homes.order(1, "B"));
        waybill.drain();

        assertThat(waybill.run("test", "--record", "1").err()).isEmpty();

        assertThat(waybill.run("test", "message 1").out()).endsWith("1 passed, 0 failed\n");
        changeRule(waybill.home.resolve("config"));
        assertThat(waybill.run("test", "message 1").exit()).isEqualTo(1);
    }

    @Test
    void trySaysWhenOnlyANamespaceIsInTheWay() throws IOException {
        waybill.write(
                "config/routes/a.yaml",
                "- route: {id: a, from: {uri: 'inbox:a', steps: [filter: {xpath: \"/a/b[@c = 'and' and count(d) div 2 = 0]\", steps: [to: 'queue:x']}]}}");

        Waybill.Result tried = waybill.run(
                "try",
                waybill.write("a.txt", "<a xmlns='urn:x'><b c='and'/></a>").toString(),
                "--route",
                "a");

        assertThat(tried.out())
                .contains(
                        "would be filtered",
                        "->  false",
                        "<a> in the namespace urn:x. This would match: /*:a/*:b[@*:c = 'and' and count(*:d) div 2 = 0]");
        assertThat(waybill.run(
                                "try",
                                waybill.write("o.xml", Homes.order(1, "WXJ-1")).toString())
                        .out())
                .contains("route orders", "queue ImportantPOQ would get 1 message", "total 19.90")
                .doesNotContain("namespace");
    }

    @Test
    void whatIfNamesTheMessagesThatWouldMove(@TempDir Path draft) throws Exception {
        waybill.drop("orders/a.xml", Homes.order(1, "A"));
        waybill.drop("orders/b.xml", Homes.order(2, "B"));
        waybill.drop(
                "orders/c.xml",
                "<PurchaseOrders>" + Homes.order(3, "B") + Homes.order(4, "WXJ-1")
                        + Homes.order(5, "C").replace("9.95", "0") + "</PurchaseOrders>");
        waybill.drop("ledger/a.csv", Homes.ledger(2) + Homes.ledgerRow(3, "abc"));
        waybill.drain();
        assertThat(waybill.run("what-if").out())
                .isEqualTo("Of 1 message in ledger, none would change.\nOf 5 messages in orders, none would change.\n");
        ConfigFiles.copy(waybill.home.resolve("config"), draft);
        changeRule(draft);
        replace(draft.resolve("routes/orders.yaml"), "xpath: not(", "xpath: //USPrice = 0 or not(");
        replace(draft.resolve("formats/ledger.yaml"), "case: upper", "case: lower");
        String sentence =
                "Of 5 messages in orders, 2 would move from AllOtherPOsQ to ImportantPOQ and 1 would be parked.";

        assertThat(waybill.run("what-if", "--config", draft.toString(), "--since", "7d")
                        .out())
                .contains(
                        sentence,
                        "b.xml",
                        "c.xml#1",
                        "c.xml#3",
                        "in ledger, 1 would go to the same places with other content");

        ConfigFiles.copy(draft, waybill.home.resolve("config"));
        assertThat(waybill.run("what-if", "--route", "orders").out()).startsWith(sentence);
        assertThat(waybill.sql("select count(*) from waybill_message")).containsExactly("8");
    }

    private static void changeRule(Path config) throws IOException {
        replace(config.resolve("routes/orders.yaml"), "= 'WXJ-1'", "= ('WXJ-1', 'B')");
    }

    private static void replace(Path file, String old, String replacement) throws IOException {
        assertThat(file).content().contains(old);
        Files.writeString(file, Files.readString(file).replace(old, replacement));
    }
}
