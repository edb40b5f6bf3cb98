package waybill.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import waybill.delivery.DryRun;
import waybill.delivery.record.MessageState;
import waybill.delivery.record.Trace;

class StepsTest {
    private static final String XSL =
            "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform' expand-text='yes'>%s</xsl:stylesheet>";

    @TempDir
    Path home;

    @Test
    void xsltGroupsAndTakesHeadersAsParameters() throws IOException {
        TestRoutes.write(
                home,
                "xslt/group.xsl",
                XSL.formatted(
                        "<xsl:output method='text'/><xsl:param name='WaybillName'/><xsl:template match='/'>{$WaybillName}"
                                + "<xsl:for-each-group select='//i' group-by='@k'> {@k}={sum(current-group())}</xsl:for-each-group></xsl:template>"));

        assertThat(TestRoutes.sends(run(
                        "- to: xslt:group.xsl\n- to: queue:x", "<a><i k='x'>1</i><i k='y'>2</i><i k='x'>3</i></a>")))
                .containsExactly("queue:x input x=4 y=2");
    }

    @Test
    void aStylesheetCannotWriteFilesOrPassOffTextAsADocument() throws IOException {
        TestRoutes.write(
                home,
                "xslt/write.xsl",
                XSL.formatted("<xsl:template match='/'><a/><xsl:result-document href='"
                        + home.resolve("out").toUri() + "'><b/></xsl:result-document></xsl:template>"));
        TestRoutes.write(home, "xslt/miss.xsl", XSL.formatted("<xsl:template match='/other'><a/></xsl:template>"));

        assertThat(run("- to: xslt:write.xsl", "<a/>").reason()).contains("xsl:result-document");
        assertThat(home.resolve("out")).doesNotExist();
        assertThat(run("- to: xslt:miss.xsl\n- to: queue:x", "<a>text</a>").reason())
                .contains("did not make one document of <a>");
    }

    @Test
    void validationListsEveryErrorWithItsLine() throws IOException {
        TestRoutes.write(home, "xsd/a.xsd", """
                <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="a"><xs:complexType>
                  <xs:sequence><xs:element name="n" type="xs:integer" maxOccurs="unbounded"/></xs:sequence>
                  <xs:attribute name="id" use="required"/></xs:complexType></xs:element></xs:schema>""");
        String steps = "- to: validator:a.xsd\n- to: queue:x";

        assertThat(run(steps, "<a id='1'><n>1</n></a>").state()).isEqualTo(MessageState.DELIVERED);
        assertThat(run(steps, "<a>\n<n>x</n>\n<n>1</n>\n<n>y</n>\n<m/></a>")
                        .reason()
                        .lines()
                        .map(line -> line.split("[,.]")[0]))
                .containsExactly("line 1", "line 2", "line 4", "line 5", "That is 4 errors against config/xsd/a");
    }

    @Test
    void jsonSurvivesARoundTripThroughXml() throws IOException {
        String json =
                "{\"@id\":\"a\\\"b\",\"code\":\"001\",\"line\":[{\"price\":0.10,\"note\":\"<&>\\n\"}],\"two words\":\"x\",\"ok\":true}";

        DryRun.Result result = run(
                "- to: json:to-xml?root=order\n- to: queue:xml\n- to: json:from-xml?arrays=line&literals=price,ok\n- to: queue:json",
                json);

        assertThat(TestRoutes.sends(result))
                .containsExactly(
                        "queue:xml <order id=\"a&#34;b\"><code>001</code><line><price>0.10</price><note>&lt;&amp;&gt;\n</note></line><member name=\"two words\">x</member><ok>true</ok></order>",
                        "queue:json " + json);
        assertThat(run("- to: json:to-xml", "{\n\"a\":1,\n\"a\":2}").reason())
                .startsWith("line 3, column")
                .contains("Duplicate");
    }

    @Test
    void rowsAreRoutedByContentAndEachIsAccountedFor() throws IOException {
        TestRoutes.write(home, "formats/f.yaml", "columns: {kind: {}, amount: {type: amount}}");
        TestRoutes.write(
                home,
                "tables/t.yaml",
                "table: t\ncolumns: {amount: amount, twice: {type: amount, value: 'xs:decimal(amount) * 2'}}");

        DryRun.Result file = run("""
                - to: records:f
                - split:
                    simple: ${body}
                    steps:
                      - filter: {xpath: "/record/kind = ('row', 'bad')", steps: [to: 'table:t']}
                      - filter: {xpath: /record/amount > 100, steps: [to: 'queue:large']}
                      - filter: {xpath: /record/kind = 'bad', steps: [to: 'park:it is bad']}
                """, "kind,amount\nrow,1.50\nnone,2\nbad,400\nsend,\"$1,000\"\n");

        assertThat(file.rows().get("t"))
                .containsExactly(Map.of("amount", new BigDecimal("1.50"), "twice", new BigDecimal("3")));
        assertThat(TestRoutes.sends(file))
                .containsExactly("queue:large <record><kind>send</kind><amount>1000</amount></record>");
        assertThat(file.parts())
                .singleElement()
                .satisfies(
                        row -> assertThat(row.reason()).startsWith("line 4: ").contains("it is bad"));
        assertThat(file.trace().file())
                .isEqualTo(new Trace.TableFile(4, 2, 1, 1, 0, Map.of("amount", new BigDecimal("1001.50"))));
        assertThat(file.trace().rules()).contains(new Trace.Rule("/record/amount > 100", 2, 2));
    }

    private DryRun.Result run(String steps, String input) throws IOException {
        try (RouteSet routes = TestRoutes.withSteps(home, steps)) {
            return TestRoutes.run(routes, "test", input);
        }
    }
}
